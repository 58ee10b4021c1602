package dev.liveconf.load.configdata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.EnvironmentBaseline;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Has Boot read the config data again, into a scratch environment that is like the one it
 * had at start-up.
 */
public final class ConfigDataReplay {

	private static final int MAX_TRIES = 5;

	private final StartupConfigData startup;

	private final ConfigurableApplicationContext context;

	private final ResourceLoader resourceLoader;

	private final AnnotatedPropertySources annotated;

	public ConfigDataReplay(StartupConfigData startup, ConfigurableApplicationContext context) {
		this.startup = startup;
		this.context = context;
		this.annotated = new AnnotatedPropertySources(context);
		ResourceLoader own = startup.resourceLoader();
		this.resourceLoader = new ObservingResourceLoader(
				(own != null) ? own : new DefaultResourceLoader(context.getClassLoader()));
	}

	/**
	 * Return what start-up loaded, once the configuration classes have been parsed.
	 * @param unwrap gives the source that a library has wrapped
	 */
	public LoadedConfigData atStartup(UnaryOperator<PropertySource<?>> unwrap) {
		LoadedConfigData configData = this.startup.configData();
		EnvironmentBaseline baseline = this.startup.baseline();
		List<PropertySource<?>> unknown = new ArrayList<>();
		// @PropertySource adds to the end, so only what follows the variables can be its.
		boolean below = false;
		for (PropertySource<?> source : this.context.getEnvironment().getPropertySources()) {
			boolean known = configData.sources().contains(source)
					|| (baseline != null && baseline.sourceNames().contains(source.getName()));
			if (below && !known) {
				unknown.add(unwrap.apply(source));
			}
			below |= source.getName().equals(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
		}
		return (baseline != null) ? configData.withAnnotated(this.annotated.findAmong(unknown)) : configData;
	}

	/**
	 * Load the config data, again and again until no file changed during the pass, so
	 * that two versions never mix.
	 * @param onTop sources that beat all others, highest first
	 * @param profiles the active profiles, or {@code null} for those that start-up would
	 * choose
	 * @param earlier the config data in force, whose unchanged files are not parsed again
	 */
	public LoadedConfigData load(List<PropertySource<?>> onTop, @Nullable List<String> profiles,
			LoadedConfigData earlier) {
		EnvironmentBaseline baseline = this.startup.baseline();
		if (baseline == null) {
			return withoutConfigData(profiles, earlier);
		}
		LoadedConfigData configData = loadOnce(baseline, onTop, profiles, earlier);
		for (int tries = 1; !configData.files().hasSameContent(configData.files().rescan()); tries++) {
			if (tries == MAX_TRIES) {
				return new LoadedConfigData(List.of(), List.of(), List.of(), List.of(), configData.parsed(),
						configData.files(), configData.polled(), List.of(),
						new IllegalStateException("the files kept changing while they were read"), false);
			}
			configData = loadOnce(baseline, onTop, profiles, earlier);
		}
		return configData;
	}

	private static LoadedConfigData withoutConfigData(@Nullable List<String> profiles, LoadedConfigData earlier) {
		return new LoadedConfigData(earlier.sources(), earlier.annotated(),
				Objects.requireNonNullElse(profiles, earlier.activeProfiles()), earlier.defaultProfiles(),
				earlier.parsed(), earlier.files(), earlier.polled(), List.of(), null, false);
	}

	private LoadedConfigData loadOnce(EnvironmentBaseline baseline, List<PropertySource<?>> onTop,
			@Nullable List<String> profiles, LoadedConfigData earlier) {
		List<PropertySource<?>> start = new ArrayList<>(onTop);
		this.context.getEnvironment()
			.getPropertySources()
			.stream()
			.filter((source) -> baseline.sourceNames().contains(source.getName())
					&& !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source))
			.forEach(start::add);
		ConfigurableEnvironment scratch = scratch(baseline, start, profiles);
		ClassLoader callers = ClassUtils.overrideThreadContextClassLoader(this.context.getClassLoader());
		try {
			return runBoot(scratch, profiles, earlier);
		}
		finally {
			ClassUtils.overrideThreadContextClassLoader(callers);
		}
	}

	private LoadedConfigData runBoot(ConfigurableEnvironment scratch, @Nullable List<String> profiles,
			LoadedConfigData earlier) {
		Set<PropertySource<?>> before = new HashSet<>(scratch.getPropertySources().stream().toList());
		ConfigDataSession session = new ConfigDataSession(scratch, this.startup.polled(), earlier.parsed());
		List<PropertySource<?>> annotated = List.of();
		Throwable failure = null;
		session.open();
		try {
			ConfigDataEnvironmentPostProcessor.applyTo(scratch, this.resourceLoader,
					new ReplayBootstrapContext(this.startup.bootstrap()),
					(profiles != null) ? List.of() : this.startup.additionalProfiles());
			session.finish();
			annotated = this.annotated.load();
		}
		catch (Throwable ex) {
			failure = ex;
		}
		finally {
			session.close();
		}
		return LoadedConfigData.of(session, (source) -> !before.contains(source), failure).withAnnotated(annotated);

	}

	private ConfigurableEnvironment scratch(EnvironmentBaseline baseline, List<PropertySource<?>> sources,
			@Nullable List<String> profiles) {
		ConfigurableEnvironment running = this.context.getEnvironment();
		ConfigurableEnvironment scratch = new ScratchEnvironment(sources);
		scratch.setConversionService(running.getConversionService());
		ConfigurationPropertySources.attach(scratch);
		scratch.setDefaultProfiles(StringUtils.toStringArray(baseline.defaultProfiles()));
		if (profiles == null) {
			scratch.setActiveProfiles(StringUtils.toStringArray(baseline.activeProfiles()));
		}
		return scratch;
	}

}
