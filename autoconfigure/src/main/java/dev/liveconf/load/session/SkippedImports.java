package dev.liveconf.load.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.StringUtils;

/**
 * What start-up loaded from the imports that are never loaded again, because loading them
 * has effects, such as taking credentials.
 */
public final class SkippedImports {

	public static final String PROPERTY = "liveconf.watch.skip-imports";

	private static final String[] DEFAULT_PREFIXES = { "vault", "kubernetes" };

	private final Map<String, Import> byLocation = new ConcurrentHashMap<>();

	private volatile boolean starting = true;

	/**
	 * Return whether the properties known so far say to skip a location, or did at
	 * start-up.
	 */
	public boolean covers(ConfigDataLocation location, Binder binder) {
		for (String prefix : binder.bind(PROPERTY, String[].class).orElseGet(() -> DEFAULT_PREFIXES)) {
			if (location.hasPrefix(StringUtils.trimTrailingCharacter(prefix.strip(), ':') + ":")) {
				return true;
			}
		}
		return this.byLocation.containsKey(location.getValue());
	}

	/**
	 * Return whether an import may still be loaded for the first time. The commands never
	 * get past this stage.
	 */
	public boolean isStarting() {
		return this.starting;
	}

	public void started() {
		this.starting = false;
	}

	public @Nullable Import get(ConfigDataLocation location) {
		return this.byLocation.get(location.getValue());
	}

	public Import add(ConfigDataLocation location) {
		return this.byLocation.computeIfAbsent(location.getValue(),
				(absent) -> new Import(new ArrayList<>(), new ArrayList<>(), new HashMap<>()));
	}

	/**
	 * What one location gave.
	 *
	 * @param resources its resources for any profile
	 * @param profileSpecific those for the profiles of start-up
	 * @param data the data of those that had any
	 */
	public record Import(List<ConfigDataResource> resources, List<ConfigDataResource> profileSpecific,
			Map<ConfigDataResource, ConfigData> data) {
	}

}
