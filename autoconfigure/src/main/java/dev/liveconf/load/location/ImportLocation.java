package dev.liveconf.load.location;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.load.source.ImportOptions;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * A {@code liveconf:} location, taken apart.
 *
 * @param target the path or URL
 * @param options the options that followed it
 */
public record ImportLocation(String target, ImportOptions options) {

	static final String PREFIX = "liveconf:";

	private static final List<String> OPTIONS = List.of("select", "mount", "sections", "secret", "extension",
			"encoding", "repeated");

	private static final Pattern LAST_OPTION = Pattern.compile("\\[([a-z-]+=[^]]*|\\.\\w+)]$");

	/**
	 * Parse a location without its prefixes.
	 * @throws IllegalArgumentException if an option is wrong
	 */
	public static ImportLocation parse(String location, boolean optional) {
		Map<String, String> values = new HashMap<>();
		String target = location.strip();
		for (Matcher last = LAST_OPTION.matcher(target); last.find(); last = LAST_OPTION.matcher(target)) {
			String[] option = last.group(1).split("=", 2);
			values.put((option.length == 1) ? "extension" : option[0], option[option.length - 1].strip());
			target = target.substring(0, last.start());
		}
		values.forEach((name, value) -> {
			Assert.isTrue(OPTIONS.contains(name),
					() -> "[" + name + "=...] is not an import option; those are " + String.join(", ", OPTIONS));
			Assert.isTrue(!value.isEmpty(), () -> "[" + name + "=] needs a value");
		});
		Assert.isTrue(values.getOrDefault("sections", "profiles").equals("profiles"),
				"[sections=...] can only be profiles");
		Assert.isTrue(values.getOrDefault("secret", "true").matches("true|false"),
				"[secret=...] must be true or false");
		String repeated = values.get("repeated");
		Assert.isTrue(repeated == null || repeated.matches("list|last"), "[repeated=...] must be list or last");
		String extension = values.get("extension");
		return new ImportLocation(target,
				new ImportOptions((extension != null) ? StringUtils.trimLeadingCharacter(extension, '.') : null,
						charset(values.get("encoding")), values.get("select"), values.get("mount"),
						values.containsKey("sections"), "true".equals(values.get("secret")), optional,
						(repeated != null) ? ImportOptions.Repeated.valueOf(repeated.toUpperCase(Locale.ROOT)) : null));
	}

	private static @Nullable Charset charset(@Nullable String name) {
		try {
			return (name != null) ? Charset.forName(name) : null;
		}
		catch (IllegalArgumentException ex) {
			throw new IllegalArgumentException("[encoding=" + name + "] is not a known encoding");
		}
	}

	boolean isRemote() {
		return this.target.startsWith("http://") || this.target.startsWith("https://");
	}

	boolean isPattern() {
		return !isRemote() && this.target.contains("*");
	}

	/**
	 * Return the directory part of the path, with its last separator.
	 */
	String directory() {
		return this.target.substring(0, Math.max(Math.max(this.target.lastIndexOf('/'), this.target.lastIndexOf('\\')),
				this.target.indexOf(':')) + 1);
	}

	/**
	 * Return the location of this file's variant for a profile.
	 */
	ImportLocation forProfile(String profile) {
		int dot = this.target.lastIndexOf('.');
		int name = Math.max(this.target.lastIndexOf('/'), this.target.lastIndexOf('\\')) + 1;
		int end = (dot > name && dot > this.target.indexOf(':') + 1) ? dot : this.target.length();
		ImportOptions own = this.options;
		String extension = (own.extension() != null) ? own.extension()
				: StringUtils.getFilenameExtension(this.target.substring(name));
		return new ImportLocation(this.target.substring(0, end) + "-" + profile + this.target.substring(end),
				own.withFormat(extension, own.encoding()).asOptional());
	}

}
