package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/**
 * What the application has asked for on top of its config data: values, and other
 * profiles. Instances are immutable.
 */
public final class RuntimeOverrides {

	public static final RuntimeOverrides NONE = new RuntimeOverrides(List.of(), null);

	private static final String OVERRIDE = "liveconf override ";

	private static final String PROFILES = "liveconf profiles";

	private final List<OverrideValues> values;

	private final @Nullable List<String> profiles;

	private final List<PropertySource<?>> sources = new ArrayList<>();

	private RuntimeOverrides(List<OverrideValues> values, @Nullable List<String> profiles) {
		this.values = values;
		this.profiles = profiles;
		// They are named by position, because Boot caches an adapter for each name that
		// it ever sees.
		for (OverrideValues override : values) {
			this.sources.add(0,
					new OriginTrackedMapPropertySource(OVERRIDE + (this.sources.size() + 1), override.values()));
		}
		if (profiles != null) {
			this.sources
				.add(new MapPropertySource(PROFILES, Map.of("spring.profiles.active", String.join(",", profiles))));
		}
	}

	public RuntimeOverrides with(OverrideValues override) {
		return new RuntimeOverrides(Stream.concat(this.values.stream(), Stream.of(override)).toList(), this.profiles);
	}

	public RuntimeOverrides without(OverrideValues override) {
		return new RuntimeOverrides(this.values.stream().filter((open) -> open != override).toList(), this.profiles);
	}

	public RuntimeOverrides withProfiles(@Nullable List<String> profiles) {
		return new RuntimeOverrides(this.values, profiles);
	}

	/**
	 * Return the profiles that were switched to, or {@code null} for those of start-up.
	 */
	public @Nullable List<String> profiles() {
		return this.profiles;
	}

	/**
	 * Return the sources that go on top of all others, highest first.
	 */
	public List<PropertySource<?>> sources() {
		return Collections.unmodifiableList(this.sources);
	}

	/**
	 * Return the sources whose keys all count as configuration. The profiles do not, just
	 * as when an argument names them.
	 */
	List<PropertySource<?>> declaringSources() {
		return this.sources.subList(0, this.values.size());
	}

	public static boolean isOverride(PropertySource<?> source) {
		return source.getName().startsWith(OVERRIDE) || source.getName().equals(PROFILES);
	}

}
