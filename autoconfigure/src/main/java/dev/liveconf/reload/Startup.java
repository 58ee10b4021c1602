package dev.liveconf.reload;

import java.util.Collection;
import java.util.List;
import java.util.Objects;

import dev.liveconf.location.PolledSources;
import dev.liveconf.source.Baseline;
import dev.liveconf.source.FileError;
import dev.liveconf.source.ReadSession;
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
 * What start-up read, and all that is needed to read it again.
 */
public final class Startup {

	public static final String BEAN_NAME = "dev.liveconf.startup";

	private final PolledSources polled = new PolledSources();

	private final AskedKeys askedKeys = new AskedKeys();

	private final ReadSession session;

	private final PolledSources.Usage usage;

	private final List<String> additionalProfiles;

	private final @Nullable ResourceLoader resourceLoader;

	private final BootstrapContext bootstrap;

	private @Nullable Baseline baseline;

	private @Nullable Reading reading;

	public Startup(ConfigurableEnvironment environment, Collection<String> additionalProfiles,
			@Nullable ResourceLoader resourceLoader, BootstrapContext bootstrap) {
		this.session = new ReadSession(environment, null);
		this.usage = this.polled.attachTo(this.session);
		this.additionalProfiles = List.copyOf(additionalProfiles);
		this.resourceLoader = resourceLoader;
		this.bootstrap = bootstrap;
	}

	/**
	 * Return a context's start-up. Without a {@code SpringApplication}, as in some tests,
	 * config data is told by the names that Boot gives it.
	 */
	static Startup of(ConfigurableApplicationContext context) {
		if (context.getBeanFactory().getSingleton(BEAN_NAME) instanceof Startup recorded && recorded.reading != null) {
			return recorded;
		}
		ConfigurableEnvironment environment = context.getEnvironment();
		Startup startup = new Startup(environment, List.of(), context, new DefaultBootstrapContext());
		Reading reading = Reading.of(startup.session, (source) -> source.getName().startsWith("Config resource '")
				|| source.getName().startsWith("Config tree '"), startup.usage, null);
		List<String> fromProperty = Binder.get(environment)
			.bind("spring.profiles.active", Bindable.listOf(String.class))
			.orElseGet(List::of);
		startup.reading = reading;
		startup.baseline = reading.sources().isEmpty() ? null
				: new Baseline(
						environment.getPropertySources()
							.stream()
							.filter((source) -> !reading.sources().contains(source))
							.map(PropertySource::getName)
							.toList(),
						reading.activeProfiles().stream().filter((profile) -> !fromProperty.contains(profile)).toList(),
						reading.defaultProfiles());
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
	 */
	public void configDataLoaded() {
		close();
		Baseline before = this.session.baseline();
		if (before != null && this.reading == null) {
			this.baseline = before;
			this.reading = Reading.of(this.session, (source) -> !before.sourceNames().contains(source.getName()),
					this.usage, null);
			this.askedKeys.addTo(this.session.environment());
		}
	}

	/**
	 * Return why files were refused. Start-up goes on until it can report their other
	 * problems too.
	 */
	public List<FileError> errors() {
		return this.session.errors();
	}

	public AskedKeys askedKeys() {
		return this.askedKeys;
	}

	public PolledSources polled() {
		return this.polled;
	}

	Reading reading() {
		return Objects.requireNonNull(this.reading);
	}

	/**
	 * Return what config data was added to, or {@code null} if none was read.
	 */
	@Nullable Baseline baseline() {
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
