package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import dev.liveconf.location.PolledSources;
import dev.liveconf.source.Baseline;
import dev.liveconf.source.ReadSession;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Has Boot read the config data again, into a scratch environment that is like the one it
 * had at start-up.
 */
final class Replay {

	private static final int MAX_TRIES = 5;

	private final Startup startup;

	private final ConfigurableApplicationContext context;

	private final ResourceLoader resourceLoader;

	Replay(Startup startup, ConfigurableApplicationContext context) {
		this.startup = startup;
		this.context = context;
		ResourceLoader own = startup.resourceLoader();
		this.resourceLoader = new ObservingResourceLoader(
				(own != null) ? own : new DefaultResourceLoader(context.getClassLoader()));
	}

	/**
	 * Read until no file changed during the pass, so that two versions never mix.
	 */
	Reading read(Adjustments adjustments, Reading earlier) {
		Baseline baseline = this.startup.baseline();
		if (baseline == null) {
			return withoutConfigData(adjustments, earlier);
		}
		Reading reading = readOnce(baseline, adjustments, earlier);
		for (int tries = 1; !reading.files().hasSameContent(reading.files().rescan()); tries++) {
			if (tries == MAX_TRIES) {
				return new Reading(List.of(), List.of(), List.of(), reading.parsed(), reading.files(), reading.polled(),
						List.of(), new IllegalStateException("the files kept changing while they were read"), false);
			}
			reading = readOnce(baseline, adjustments, earlier);
		}
		return reading;
	}

	private static Reading withoutConfigData(Adjustments adjustments, Reading earlier) {
		return new Reading(earlier.sources(),
				Objects.requireNonNullElse(adjustments.profiles(), earlier.activeProfiles()), earlier.defaultProfiles(),
				earlier.parsed(), earlier.files(), earlier.polled(), List.of(), null, false);
	}

	private Reading readOnce(Baseline baseline, Adjustments adjustments, Reading earlier) {
		ConfigurableEnvironment scratch = scratch(baseline, adjustments);
		Set<PropertySource<?>> before = new HashSet<>(scratch.getPropertySources().stream().toList());
		ReadSession session = new ReadSession(scratch, earlier.parsed());
		PolledSources.Usage polled = this.startup.polled().attachTo(session);
		Throwable failure = null;
		ClassLoader callers = ClassUtils.overrideThreadContextClassLoader(this.context.getClassLoader());
		session.open();
		try {
			ConfigDataEnvironmentPostProcessor.applyTo(scratch, this.resourceLoader,
					new ReplayBootstrapContext(this.startup.bootstrap()),
					(adjustments.profiles() != null) ? List.of() : this.startup.additionalProfiles());
		}
		catch (RuntimeException | StackOverflowError ex) {
			failure = ex;
		}
		finally {
			session.close();
			ClassUtils.overrideThreadContextClassLoader(callers);
		}
		return Reading.of(session, (source) -> !before.contains(source), polled, failure);
	}

	private ConfigurableEnvironment scratch(Baseline baseline, Adjustments adjustments) {
		ConfigurableEnvironment running = this.context.getEnvironment();
		List<PropertySource<?>> sources = new ArrayList<>(adjustments.sources());
		running.getPropertySources()
			.stream()
			.filter((source) -> baseline.sourceNames().contains(source.getName()))
			.forEach(sources::add);
		ConfigurableEnvironment scratch = new ScratchEnvironment(sources);
		scratch.setConversionService(running.getConversionService());
		ConfigurationPropertySources.attach(scratch);
		scratch.setDefaultProfiles(StringUtils.toStringArray(baseline.defaultProfiles()));
		if (adjustments.profiles() == null) {
			scratch.setActiveProfiles(StringUtils.toStringArray(baseline.activeProfiles()));
		}
		return scratch;
	}

	/**
	 * Notes each file that Boot looks for, so that an absent one is watched too.
	 */
	private record ObservingResourceLoader(ResourceLoader delegate) implements ResourceLoader {

		@Override
		public Resource getResource(String location) {
			Resource resource = this.delegate.getResource(location);
			if (!location.endsWith("/")) {
				ReadSession.lookAt(resource);
			}
			return resource;
		}

		@Override
		public @Nullable ClassLoader getClassLoader() {
			return this.delegate.getClassLoader();
		}

	}

}
