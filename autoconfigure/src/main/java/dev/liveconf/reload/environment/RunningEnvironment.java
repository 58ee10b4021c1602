package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.configdata.StartupConfigData;
import dev.liveconf.load.session.EnvironmentBaseline;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

/**
 * The property sources of the running environment, and the place of config data among
 * them.
 */
public final class RunningEnvironment {

	private static final Set<String> KEPT_LAST = Set.of("defaultProperties", "applicationInfo");

	private final ConfigurableEnvironment environment;

	private final KeyRecordingPropertySource recorder;

	private final @Nullable EnvironmentBaseline baseline;

	private final EnvironmentViews views;

	private volatile ReloadInput input;

	private @Nullable PropertySource<?> pinning;

	public RunningEnvironment(ConfigurableEnvironment environment, StartupConfigData startup,
			KeyRecordingPropertySource recorder) {
		this.recorder = recorder;
		this.environment = environment;
		this.views = new EnvironmentViews(environment.getPropertySources());
		this.baseline = startup.baseline();
		this.input = ReloadInput.of(startup.configData());
	}

	/**
	 * Return the input that is in force.
	 */
	public ReloadInput input() {
		return this.input;
	}

	/**
	 * Return the config data that is in force.
	 */
	public LoadedConfigData configData() {
		return this.input.configData();
	}

	public List<String> activeProfiles() {
		return List.of(this.environment.getActiveProfiles());
	}

	/**
	 * Return the sources as they would be with other config data, highest first. A source
	 * that someone else put among the config data stays above the same one.
	 */
	synchronized List<PropertySource<?>> arrange(LoadedConfigData next, List<PropertySource<?>> overrides) {
		List<PropertySource<?>> present = present();
		List<PropertySource<?>> configData = new ArrayList<>();
		for (PropertySource<?> source : next.sources()) {
			PropertySource<?> installed = installed(source);
			if (!isTakenOver(source)) {
				configData.add(source);
			}
			else if (installed != null) {
				configData.add(installed);
			}
		}
		int first = firstConfigIndex(present);
		List<PropertySource<?>> arranged = new ArrayList<>(present.subList(0, first));
		arranged.addAll(topOf(arranged), overrides);
		List<PropertySource<?>> others = new ArrayList<>();
		for (PropertySource<?> source : present.subList(first, present.size())) {
			if (configData.contains(source)) {
				configData.addAll(configData.indexOf(source), others);
				others.clear();
			}
			else if (!configData().sources().contains(source)) {
				others.add(source);
			}
		}
		arranged.removeAll(configData);
		arranged.addAll(configData);
		arranged.addAll(others);
		return arranged;
	}

	/**
	 * Return where a source goes that is above all but Boot's relaxed view of them.
	 */
	private static int topOf(List<PropertySource<?>> sources) {
		return (!sources.isEmpty()
				&& ConfigurationPropertySources.isAttachedConfigurationPropertySource(sources.get(0))) ? 1 : 0;
	}

	private List<PropertySource<?>> present() {
		return this.environment.getPropertySources()
			.stream()
			.filter((source) -> !this.input.overrides().sources().contains(source)
					&& !UnlistedPropertySource.isUnlisted(source) && !EnvironmentViews.isOverlay(source))
			.<PropertySource<?>>map(EnvironmentViews::unmask)
			.toList();
	}

	private int firstConfigIndex(List<PropertySource<?>> present) {
		int afterBaseline = 0;
		for (int i = 0; i < present.size(); i++) {
			String name = present.get(i).getName();
			if (configData().sources().contains(present.get(i))) {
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
		PropertySource<?> installed = installed(source);
		if (ours == null || installed == ours) {
			return false;
		}
		// Spring Cloud's bootstrap refresh only reads the same file again.
		return installed == null || installed.getClass() != ours.getClass() || !SourceContent.isSame(installed, source);
	}

	private @Nullable PropertySource<?> installed(PropertySource<?> namesake) {
		PropertySource<?> installed = this.environment.getPropertySources().get(namesake.getName());
		return (installed != null) ? EnvironmentViews.unmask(installed) : null;
	}

	private @Nullable PropertySource<?> running(PropertySource<?> namesake) {
		int index = configData().sources().indexOf(namesake);
		return (index >= 0) ? configData().sources().get(index) : null;
	}

	/**
	 * Report the changes that a reload cannot make as a cold start would.
	 */
	public void check(LoadedConfigData next, ProblemCollector problems) {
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
		boolean unpolled = next.polled().hasSourcesBeyond(configData().polled())
				&& next.activeProfiles().equals(configData().activeProfiles());
		if (silent != null && unpolled
				&& configData().sources()
					.stream()
					.anyMatch((source) -> !configData().isLocal(source) && SourceContent.hasKeys(source)
							&& next.sources().stream().filter(source::equals).noneMatch(SourceContent::hasKeys))) {
			problems.addError(ConfigOrigin.named(silent.label()), null,
					"is not available, and the keys it gave at start-up would be lost", null);
		}
	}

	/**
	 * Put another input in force. Every source that is not liveconf's keeps its place.
	 */
	public synchronized void install(ReloadInput next, EffectiveValues values) {
		MutablePropertySources sources = this.environment.getPropertySources();
		List<PropertySource<?>> target = arrange(next.configData(), next.overrides().sources());
		PropertySource<?> pinning = PlaceholderPinningPropertySource.of(values, this.environment);
		if (pinning != null) {
			target.add(topOf(target), pinning);
		}
		target.add(topOf(target), this.recorder);
		List<PropertySource<?>> replaced = this.input.sources();
		List<PropertySource<?>> own = next.sources();
		target.replaceAll((source) -> own.contains(source) ? this.views.maskIfOpen(source) : source);
		if (this.pinning != null) {
			replaced.add(this.pinning);
		}
		replaced.removeAll(target);
		PropertySourceSwap.swap(sources, target, replaced.stream().map(PropertySource::getName).toList());
		PlaceholderPinningPropertySource.unpin();
		updateProfiles(next.configData());
		this.pinning = pinning;
		this.input = next;
	}

	/**
	 * Run an action during which this thread, and no other, finds other values in the
	 * environment.
	 */
	public <T> @Nullable T withValues(EffectiveValues values, Supplier<@Nullable T> action) {
		Runnable close = openView(values.stack().propertySources());
		try {
			return action.get();
		}
		finally {
			synchronized (this) {
				close.run();
			}
		}
	}

	private synchronized Runnable openView(List<PropertySource<?>> sources) {
		List<PropertySource<?>> seen = new ArrayList<>(sources);
		seen.removeIf((source) -> source.getName()
			.equals(PropertySourcesPlaceholderConfigurer.LOCAL_PROPERTIES_PROPERTY_SOURCE_NAME));
		seen.add(0, this.recorder);
		List<String> hidden = new ArrayList<>();
		for (PropertySource<?> running : this.input.sources()) {
			if (seen.stream().noneMatch((source) -> source == running)) {
				hidden.add(running.getName());
			}
		}
		return this.views.open(seen, hidden);
	}

	private void updateProfiles(LoadedConfigData next) {
		if (!next.activeProfiles().equals(configData().activeProfiles())) {
			Set<String> active = new LinkedHashSet<>(next.activeProfiles());
			// Keep those that code added after config data was read.
			Arrays.stream(this.environment.getActiveProfiles())
				.filter((profile) -> !configData().activeProfiles().contains(profile))
				.forEach(active::add);
			this.environment.setActiveProfiles(StringUtils.toStringArray(active));
		}
		if (!next.defaultProfiles().equals(configData().defaultProfiles())) {
			this.environment.setDefaultProfiles(StringUtils.toStringArray(next.defaultProfiles()));
		}
	}

}
