package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

import dev.liveconf.location.PolledSource;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;
import dev.liveconf.source.EnvironmentBaseline;
import dev.liveconf.source.SourceContent;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

/**
 * The property sources of the running environment, and the place of config data among
 * them.
 */
final class RunningEnvironment {

	private static final String ATTACHED = "configurationProperties";

	private static final Set<String> KEPT_LAST = Set.of("defaultProperties", "applicationInfo");

	private final ConfigurableEnvironment environment;

	private final @Nullable EnvironmentBaseline baseline;

	private volatile LoadedConfigData configData;

	private volatile List<PropertySource<?>> overrides = List.of();

	private @Nullable ResolvedValuesPropertySource steady;

	RunningEnvironment(ConfigurableEnvironment environment, StartupConfigData startup) {
		this.environment = environment;
		this.baseline = startup.baseline();
		this.configData = startup.configData();
	}

	/**
	 * Return the reading that is in force.
	 */
	LoadedConfigData configData() {
		return this.configData;
	}

	/**
	 * Return the sources as they would be with other config data, highest first. A source
	 * that someone else put among the config data stays above the same one.
	 */
	List<PropertySource<?>> arrange(LoadedConfigData next, List<PropertySource<?>> overrides) {
		List<PropertySource<?>> present = present();
		List<PropertySource<?>> configData = new ArrayList<>();
		for (PropertySource<?> source : next.sources()) {
			PropertySource<?> installed = this.environment.getPropertySources().get(source.getName());
			if (!isTakenOver(source)) {
				configData.add(source);
			}
			else if (installed != null) {
				configData.add(installed);
			}
		}
		int first = firstConfigIndex(present);
		List<PropertySource<?>> arranged = new ArrayList<>(overrides);
		arranged.addAll(present.subList(0, first));
		List<PropertySource<?>> others = new ArrayList<>();
		for (PropertySource<?> source : present.subList(first, present.size())) {
			if (configData.contains(source)) {
				configData.addAll(configData.indexOf(source), others);
				others.clear();
			}
			else if (!this.configData.sources().contains(source)) {
				others.add(source);
			}
		}
		arranged.removeAll(configData);
		arranged.addAll(configData);
		arranged.addAll(others);
		return arranged;
	}

	private List<PropertySource<?>> present() {
		return this.environment.getPropertySources()
			.stream()
			.filter((source) -> !source.getName().equals(ATTACHED) && !this.overrides.contains(source)
					&& !(source instanceof UnlistedPropertySource))
			.toList();
	}

	private int firstConfigIndex(List<PropertySource<?>> present) {
		int afterBaseline = 0;
		for (int i = 0; i < present.size(); i++) {
			String name = present.get(i).getName();
			if (this.configData.sources().contains(present.get(i))) {
				return i;
			}
			if (this.baseline != null && this.baseline.sourceNames().contains(name) && !KEPT_LAST.contains(name)) {
				afterBaseline = i + 1;
			}
		}
		return afterBaseline;
	}

	/**
	 * Return whether other code has replaced or removed the running source of this name,
	 * as libraries that decrypt values do.
	 */
	private boolean isTakenOver(PropertySource<?> source) {
		PropertySource<?> ours = running(source);
		PropertySource<?> installed = this.environment.getPropertySources().get(source.getName());
		if (ours == null || installed == ours) {
			return false;
		}
		// Spring Cloud's bootstrap refresh only reads the same file again.
		return installed == null || installed.getClass() != ours.getClass() || !SourceContent.isSame(installed, source);
	}

	private @Nullable PropertySource<?> running(PropertySource<?> namesake) {
		int index = this.configData.sources().indexOf(namesake);
		return (index >= 0) ? this.configData.sources().get(index) : null;
	}

	/**
	 * Report the changes that cannot be made faithfully.
	 */
	void check(LoadedConfigData next, ProblemCollector problems) {
		for (PropertySource<?> source : next.sources()) {
			PropertySource<?> ours = running(source);
			if (ours != null && isTakenOver(source) && !SourceContent.isSame(ours, source)) {
				ConfigFile file = next.parsed().fileOf(source);
				problems.addError(ConfigOrigin.named((file != null) ? file.label() : problems.redact(source.getName())),
						null,
						"other code replaced this property source after it was loaded, which a reload cannot repeat",
						"Restart to apply the change.");
			}
		}
		PolledSource silent = next.polled().inDoubt();
		boolean unpolled = next.polled().hasSourcesBeyond(this.configData.polled())
				&& next.activeProfiles().equals(this.configData.activeProfiles());
		if (silent != null && unpolled
				&& this.configData.sources()
					.stream()
					.anyMatch((source) -> !this.configData.isLocal(source) && SourceContent.hasKeys(source)
							&& next.sources().stream().filter(source::equals).noneMatch(SourceContent::hasKeys))) {
			problems.addError(ConfigOrigin.named(silent.label()), null,
					"is not available, and the keys it gave at start-up would be lost", null);
		}
	}

	/**
	 * Put other config data in force. The list of sources changes in many steps, so
	 * copies of it from after and before stand above it meanwhile. A reader then finds a
	 * key's new value or, if it has none, its old one.
	 */
	void install(LoadedConfigData next, List<PropertySource<?>> overrides, EffectiveValues values) {
		MutablePropertySources sources = this.environment.getPropertySources();
		List<PropertySource<?>> target = arrange(next, overrides);
		ResolvedValuesPropertySource steady = ResolvedValuesPropertySource.of(values, this.environment);
		if (steady != null) {
			target.add(0, steady);
		}
		sources.stream().filter(KeyRecordingPropertySource.class::isInstance).forEach((asked) -> target.add(0, asked));
		List<PropertySource<?>> former = sources.stream()
			.filter((source) -> !source.getName().equals(ATTACHED))
			.toList();
		if (this.steady != null) {
			this.steady.setCurrent(false);
		}
		if (former.size() != target.size()
				|| IntStream.range(0, target.size()).anyMatch((i) -> former.get(i) != target.get(i))) {
			swap(sources, former, target);
		}
		if (steady != null) {
			steady.setCurrent(true);
		}
		updateProfiles(next);
		this.steady = steady;
		this.configData = next;
		this.overrides = overrides;
	}

	private static void swap(MutablePropertySources sources, List<PropertySource<?>> former,
			List<PropertySource<?>> target) {
		PropertySource<?> before = new Cover("liveconf-before", former);
		PropertySource<?> after = new Cover("liveconf-after", target);
		addOnTop(sources, before);
		addOnTop(sources, after);
		former.stream()
			.filter((source) -> !target.contains(source))
			.forEach((source) -> sources.remove(source.getName()));
		PropertySource<?> previous = before;
		for (PropertySource<?> source : target) {
			sources.addAfter(previous.getName(), source);
			previous = source;
		}
		sources.remove(before.getName());
		sources.remove(after.getName());
	}

	private void updateProfiles(LoadedConfigData next) {
		if (!next.activeProfiles().equals(this.configData.activeProfiles())) {
			Set<String> active = new LinkedHashSet<>(next.activeProfiles());
			// Keep those that code added after config data was read.
			Arrays.stream(this.environment.getActiveProfiles())
				.filter((profile) -> !this.configData.activeProfiles().contains(profile))
				.forEach(active::add);
			this.environment.setActiveProfiles(StringUtils.toStringArray(active));
		}
		if (!next.defaultProfiles().equals(this.configData.defaultProfiles())) {
			this.environment.setDefaultProfiles(StringUtils.toStringArray(next.defaultProfiles()));
		}
	}

	/**
	 * Add a source above all but Boot's relaxed view of them.
	 */
	static void addOnTop(MutablePropertySources sources, PropertySource<?> source) {
		if (sources.stream().findFirst().filter((first) -> first.getName().equals(ATTACHED)).isPresent()) {
			sources.addAfter(ATTACHED, source);
		}
		else {
			sources.addFirst(source);
		}
	}

	/**
	 * Many sources as one. Boot's binder looks inside a source that holds an environment.
	 */
	private static final class Cover extends PropertySource<ConfigurableEnvironment> {

		Cover(String name, List<PropertySource<?>> sources) {
			super(name, new ScratchEnvironment(sources));
			ConfigurationPropertySources.attach(getSource());
		}

		@Override
		public @Nullable Object getProperty(String name) {
			return getSource().getPropertySources()
				.stream()
				.map((source) -> source.getProperty(name))
				.filter(Objects::nonNull)
				.findFirst()
				.orElse(null);
		}

	}

}
