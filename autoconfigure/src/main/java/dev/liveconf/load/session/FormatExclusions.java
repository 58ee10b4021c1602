package dev.liveconf.load.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/**
 * Applies {@code liveconf.formats.exclude}. It may be set in a file that Boot loads after
 * the one to exclude, so what was loaded meanwhile is dropped at the end of the pass.
 */
public final class FormatExclusions {

	public static final String PROPERTY = "liveconf.formats.exclude";

	private final ConfigurableEnvironment environment;

	private final Map<String, String> extensionsByName = new HashMap<>();

	FormatExclusions(ConfigurableEnvironment environment) {
		this.environment = environment;
	}

	/**
	 * Note a file that Boot found by searching a directory.
	 * @return whether it is already known to be excluded
	 */
	public boolean skips(String name, Resource resource) {
		String extension = String.valueOf(StringUtils.getFilenameExtension(resource.getFilename()));
		this.extensionsByName.put(name, extension);
		return excluded().contains(extension);
	}

	/**
	 * Return the names of the files that were loaded, and are excluded by now.
	 */
	List<String> loadedInVain() {
		if (this.extensionsByName.isEmpty()) {
			return List.of();
		}
		List<String> excluded = excluded();
		return this.extensionsByName.keySet()
			.stream()
			.filter((name) -> excluded.contains(this.extensionsByName.get(name)))
			.toList();
	}

	private List<String> excluded() {
		List<String> extensions = new ArrayList<>();
		for (String written : Binder.get(this.environment)
			.bind(PROPERTY, String[].class)
			.orElseGet(() -> new String[0])) {
			extensions.add(StringUtils.trimLeadingCharacter(written.strip(), '.').toLowerCase(Locale.ROOT));
		}
		return extensions;
	}

}
