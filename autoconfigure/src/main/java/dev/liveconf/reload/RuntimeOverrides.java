package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/**
 * What the application has asked for on top of its config data.
 *
 * @param overrides the open overrides, oldest first
 * @param profiles the profiles switched to, or {@code null} for those of start-up
 */
record RuntimeOverrides(List<OverrideValues> overrides, @Nullable List<String> profiles) {

	static final RuntimeOverrides NONE = new RuntimeOverrides(List.of(), null);

	private static final String PROFILES = "liveconf profiles";

	RuntimeOverrides with(OverrideValues override) {
		return new RuntimeOverrides(Stream.concat(this.overrides.stream(), Stream.of(override)).toList(),
				this.profiles);
	}

	RuntimeOverrides without(OverrideValues override) {
		return new RuntimeOverrides(this.overrides.stream().filter((open) -> open != override).toList(), this.profiles);
	}

	RuntimeOverrides withProfiles(List<String> profiles) {
		return new RuntimeOverrides(this.overrides, profiles);
	}

	/**
	 * Return the sources that go on top, highest first. They are named by position,
	 * because Boot caches an adapter for each name that it ever sees.
	 */
	List<PropertySource<?>> sources() {
		List<PropertySource<?>> sources = new ArrayList<>();
		for (OverrideValues override : this.overrides) {
			sources.add(0, new MapPropertySource("liveconf override " + (sources.size() + 1), override.values()));
		}
		if (this.profiles != null) {
			sources.add(
					new MapPropertySource(PROFILES, Map.of("spring.profiles.active", String.join(",", this.profiles))));
		}
		return sources;
	}

	/**
	 * Return whether a source's keys count as configuration. The profiles do not, just as
	 * when an argument names them.
	 */
	static boolean declaresKeys(PropertySource<?> source) {
		return !source.getName().equals(PROFILES);
	}

}
