package dev.liveconf.load.document;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.cloud.CloudPlatform;

/**
 * When the entries of a document apply.
 *
 * @param profile the profile expression, or {@code null} for any profile
 * @param os {@code linux}, {@code windows} or {@code macos}, or {@code null} for any
 * @param platform Boot's name of a cloud platform in lower case with dashes, or
 * {@code null} for any
 */
public record Condition(@Nullable String profile, @Nullable String os, @Nullable String platform) {

	public static final Condition ALWAYS = new Condition(null, null, null);

	public static final String ON_PROFILE = "on-profile";

	public static final String ON_OS = "on-os";

	public static final String ON_PLATFORM = "on-cloud-platform";

	/**
	 * The tables that hold a branch in a file without document separators, outermost
	 * first.
	 */
	public static final List<String> TABLES = List.of(ON_PROFILE, ON_OS, ON_PLATFORM);

	/**
	 * What Boot's keys for a document's condition start with.
	 */
	public static final String ACTIVATE = "spring.config.activate.";

	/**
	 * Return this condition and that of one of the {@link #TABLES}.
	 */
	public Condition and(String table, String name) {
		return switch (table) {
			case ON_PROFILE -> new Condition((this.profile != null) ? group(this.profile) + " & " + group(name) : name,
					this.os, this.platform);
			case ON_OS -> new Condition(this.profile, name, this.platform);
			default -> new Condition(this.profile, this.os, Objects.requireNonNullElse(platformNamed(name), name));
		};
	}

	static String group(String expression) {
		return expression.matches("[^&|!()]*") ? expression : "(" + expression + ")";
	}

	static @Nullable String platformNamed(String name) {
		return platforms().stream()
			.filter((known) -> KeyNames.uniform(known).equals(KeyNames.uniform(name)))
			.findFirst()
			.orElse(null);
	}

	static List<String> platforms() {
		return Stream.of(CloudPlatform.values())
			.map((known) -> known.name().toLowerCase(Locale.ROOT).replace('_', '-'))
			.toList();
	}

	/**
	 * Return the name under each table that this condition has.
	 */
	public Map<String, String> parts() {
		Map<String, String> parts = new LinkedHashMap<>();
		List<@Nullable String> names = Arrays.asList(this.profile, this.os, this.platform);
		for (int i = 0; i < TABLES.size(); i++) {
			String name = names.get(i);
			if (name != null) {
				parts.put(TABLES.get(i), name);
			}
		}
		return parts;
	}

	/**
	 * Return the properties with which Boot applies this condition. It has none for the
	 * operating system.
	 */
	public Map<String, String> activation() {
		Map<String, String> properties = new LinkedHashMap<>();
		parts().forEach((table, name) -> properties.put(ACTIVATE + table, name));
		properties.remove(ACTIVATE + ON_OS);
		return properties;
	}

	public boolean holdsOnThisSystem() {
		String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
		return this.os == null || name.startsWith(this.os.equals("macos") ? "mac" : this.os);
	}

}
