package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.ConfigProblem;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.EnvironmentBaseline;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ResourcePaths;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

/**
 * The application's {@code Environment}, and the place of config data among its property
 * sources.
 * <p>
 * A transaction asks it what the sources would be with another input, shows those to the
 * thread that builds, and installs them at the commit. Sources that other code has added
 * keep their places. This object's lock covers every change of the sources, and a commit
 * holds it until the snapshot is published too. Readers of the {@code Environment} never
 * take it.
 */
public final class RunningEnvironment {

	private final ConfigurableEnvironment environment;

	private final KeyRecordingPropertySource recorder;

	private final @Nullable EnvironmentBaseline baseline;

	private final EnvironmentViews views;

	private volatile ReloadInput input;

	private final Decryptor decryptor;

	public RunningEnvironment(ConfigurableEnvironment environment, LoadedConfigData startup,
			@Nullable EnvironmentBaseline baseline, KeyRecordingPropertySource recorder, Decryptor decryptor) {
		this.environment = environment;
		this.baseline = baseline;
		this.recorder = recorder;
		this.decryptor = decryptor;
		this.views = new EnvironmentViews(environment.getPropertySources());
		this.input = ReloadInput.of(startup);
	}

	public ConfigurableEnvironment environment() {
		return this.environment;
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
	 * Return the sources that the application would read with other config data, highest
	 * first, and decrypted.
	 */
	List<PropertySource<?>> arrange(LoadedConfigData next, List<PropertySource<?>> onTop) {
		SourceOrder order = order();
		return this.decryptor.decrypt(order.arrange(next, onTop),
				(source) -> !order.isForeign(source) || next.sources().contains(source));
	}

	synchronized SourceOrder order() {
		List<PropertySource<?>> present = running();
		present.removeIf((source) -> UnlistedPropertySource.isUnlisted(source)
				|| this.input.overrides().sources().contains(source));
		return new SourceOrder(present, configData(), this.baseline, this.decryptor);
	}

	/**
	 * Return the running sources as they are when no view is open.
	 */
	private List<PropertySource<?>> running() {
		List<PropertySource<?>> running = new ArrayList<>();
		for (PropertySource<?> source : this.environment.getPropertySources()) {
			PropertySource<?> unmasked = EnvironmentViews.unmask(source);
			if (unmasked != null && !EnvironmentViews.isOverlay(source)) {
				running.add(unmasked);
			}
		}
		return running;
	}

	/**
	 * Report the changes that a reload cannot make as a cold start would, and the files
	 * that are gone.
	 */
	public void check(LoadedConfigData next, ProblemCollector problems) {
		SourceOrder order = order();
		for (PropertySource<?> source : next.sources()) {
			PropertySource<?> ours = order.running(source);
			if (ours != null && order.isTakenOver(source) && !SourceContent.isSame(ours, source)) {
				ConfigFile file = next.parsed().fileOf(source);
				problems.addError(ConfigOrigin.named((file != null) ? file.label() : problems.mask(source.getName())),
						null,
						"other code replaced this property source after it was loaded, which a reload cannot repeat",
						"Restart to apply the change.");
			}
		}
		if (!problems.isIncomplete()) {
			next.goneSince(configData())
				.forEach((file) -> problems.add(ConfigProblem.Severity.WARNING,
						ConfigOrigin.named(ResourcePaths.labelOf(file)), null,
						file.getFileName() + " is gone, so its keys no longer apply", null));
		}
		PolledSource silent = next.polled().inDoubt();
		if (silent != null && losesRemoteKeysOfStartup(next)) {
			problems.addError(ConfigOrigin.named(silent.label()), null,
					"is not available, and the keys it gave at start-up would be lost", null);
		}
	}

	/**
	 * Start-up loads another library's import without us, so its first poll has nothing
	 * to fall back on.
	 */
	private boolean losesRemoteKeysOfStartup(LoadedConfigData next) {
		LoadedConfigData inForce = configData();
		if (!next.polled().hasSourcesBeyond(inForce.polled())
				|| !next.activeProfiles().equals(inForce.activeProfiles())) {
			return false;
		}
		List<PropertySource<?>> withKeys = next.sources().stream().filter(SourceContent::hasKeys).toList();
		return inForce.sources()
			.stream()
			.anyMatch((source) -> !inForce.isLocal(source) && SourceContent.hasKeys(source)
					&& !withKeys.contains(source));
	}

	/**
	 * Put another input in force. Every source that is not liveconf's keeps its place.
	 */
	public synchronized void install(ReloadInput next, EffectiveValues values) {
		List<PropertySource<?>> running = running();
		List<PropertySource<?>> target = new ArrayList<>(
				this.decryptor.toInstall(order().arrange(next.configData(), next.overrides().sources()),
						values.stack().propertySources(), running));
		addDottedKeys(values, target);
		PropertySource<?> pinning = PlaceholderPinningPropertySource.of(values, this.environment);
		if (pinning != null) {
			target.add(SourceOrder.topOf(target), pinning);
		}
		target.add(SourceOrder.topOf(target), this.recorder);

		List<PropertySource<?>> own = next.sources();
		target.replaceAll(
				(source) -> (own.contains(source) || isDerived(source)) ? this.views.maskIfOpen(source) : source);
		running.removeAll(target);
		PropertySourceSwap.swap(this.environment.getPropertySources(), target,
				running.stream().map(PropertySource::getName).toList());
		PlaceholderPinningPropertySource.unpin();
		updateProfiles(next.configData());
		this.input = next;
	}

	private static void addDottedKeys(EffectiveValues values, List<PropertySource<?>> sources) {
		if (!values.stack().dottedMapKeys().isEmpty()) {
			sources.add(SourceOrder.topOf(sources), new DottedKeysPropertySource(values.stack().dottedMapKeys()));
		}
	}

	/**
	 * Return whether a source has values that are made from those of the config data.
	 */
	private boolean isDerived(PropertySource<?> source) {
		return source instanceof DottedKeysPropertySource || this.decryptor.adds(source);
	}

	/**
	 * Run an action during which this thread, and no other, finds other values in the
	 * environment.
	 */
	public <T> @Nullable T withValues(EffectiveValues values, Supplier<@Nullable T> action) {
		Runnable close = openView(values);
		try {
			return action.get();
		}
		finally {
			synchronized (this) {
				close.run();
			}
		}
	}

	private synchronized Runnable openView(EffectiveValues values) {
		List<PropertySource<?>> seen = new ArrayList<>(values.stack().propertySources());
		addDottedKeys(values, seen);
		seen.removeIf((source) -> source.getName()
			.equals(PropertySourcesPlaceholderConfigurer.LOCAL_PROPERTIES_PROPERTY_SOURCE_NAME));
		seen.add(0, this.recorder);
		List<PropertySource<?>> replaceable = this.input.sources();
		running().stream().filter(this::isDerived).forEach(replaceable::add);
		List<String> hidden = new ArrayList<>();
		for (PropertySource<?> running : replaceable) {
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
