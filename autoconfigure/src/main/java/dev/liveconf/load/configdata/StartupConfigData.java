package dev.liveconf.load.configdata;

import java.util.Collection;
import java.util.List;
import java.util.Objects;

import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.EnvironmentBaseline;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.load.source.FileError;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.bootstrap.BootstrapContext;
import org.springframework.boot.bootstrap.DefaultBootstrapContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ResourceLoader;

/**
 * What start-up loaded, and all that is needed to load it again.
 */
public final class StartupConfigData {

	public static final String BEAN_NAME = "dev.liveconf.startup";

	private final PolledSources polled = new PolledSources();

	private final ConfigDataSession session;

	private final List<String> additionalProfiles;

	private final @Nullable ResourceLoader resourceLoader;

	private final BootstrapContext bootstrap;

	private @Nullable EnvironmentBaseline baseline;

	private @Nullable LoadedConfigData configData;

	public StartupConfigData(ConfigurableEnvironment environment, Collection<String> additionalProfiles,
			@Nullable ResourceLoader resourceLoader, BootstrapContext bootstrap) {
		this.session = new ConfigDataSession(environment, this.polled, null);
		this.additionalProfiles = List.copyOf(additionalProfiles);
		this.resourceLoader = resourceLoader;
		this.bootstrap = bootstrap;
	}

	/**
	 * Return a context's start-up. Without a {@code SpringApplication}, as in some tests,
	 * config data is told by the names that Boot gives it.
	 */
	public static StartupConfigData of(ConfigurableApplicationContext context) {
		if (context.getBeanFactory().getSingleton(BEAN_NAME) instanceof StartupConfigData recorded
				&& recorded.configData != null) {
			return recorded;
		}
		ConfigurableEnvironment environment = context.getEnvironment();
		StartupConfigData startup = new StartupConfigData(environment, List.of(), context,
				new DefaultBootstrapContext());
		LoadedConfigData configData = LoadedConfigData.of(startup.session,
				(source) -> source.getName().startsWith("Config resource '")
						|| source.getName().startsWith("Config tree '"),
				null);
		List<String> fromProperty = Binder.get(environment)
			.bind("spring.profiles.active", Bindable.listOf(String.class))
			.orElseGet(List::of);
		startup.configData = configData;
		startup.baseline = configData.sources().isEmpty() ? null : new EnvironmentBaseline(
				environment.getPropertySources()
					.stream()
					.filter((source) -> !configData.sources().contains(source))
					.map(PropertySource::getName)
					.toList(),
				configData.activeProfiles().stream().filter((profile) -> !fromProperty.contains(profile)).toList(),
				configData.defaultProfiles());
		return startup;
	}

	/**
	 * Start to record, before Boot reads config data on this thread.
	 */
	public void open() {
		this.session.open();
	}

	/**
	 * Stop recording.
	 */
	public void close() {
		this.session.close();
	}

	/**
	 * Note what Boot has just added to the environment.
	 * @return whether it has loaded config data, for the first time
	 */
	public boolean configDataLoaded() {
		EnvironmentBaseline before = this.session.baseline();
		if (before == null || this.configData != null) {
			close();
			return false;
		}
		this.session.finish();
		close();
		this.baseline = before;
		this.configData = LoadedConfigData.of(this.session,
				(source) -> !before.sourceNames().contains(source.getName()), null);
		return true;
	}

	/**
	 * Return why files were refused. Start-up goes on until it can report their other
	 * problems too.
	 */
	public List<FileError> errors() {
		return this.session.errors();
	}

	public PolledSources polled() {
		return this.polled;
	}

	public LoadedConfigData configData() {
		return Objects.requireNonNull(this.configData);
	}

	/**
	 * Return what config data was added to, or {@code null} if none was read.
	 */
	public @Nullable EnvironmentBaseline baseline() {
		return this.baseline;
	}

	List<String> additionalProfiles() {
		return this.additionalProfiles;
	}

	@Nullable ResourceLoader resourceLoader() {
		return this.resourceLoader;
	}

	BootstrapContext bootstrap() {
		return this.bootstrap;
	}

}
