package dev.liveconf.autoconfigure;

import java.time.Duration;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretConverter;
import dev.liveconf.load.configdata.StartupConfigData;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.model.usage.BeanCreationTracker;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.reload.apply.InitialLogLevels;
import dev.liveconf.reload.environment.KeyRecordingPropertySource;
import dev.liveconf.reload.live.LiveAutowireCandidateResolver;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.bootstrap.BootstrapContext;
import org.springframework.boot.bootstrap.BootstrapRegistry;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Records how an application reads its config data, so that a reload can repeat it.
 */
final class StartupListener implements SpringApplicationRunListener, Ordered {

	private final SpringApplication application;

	private final InitialLogLevels logLevels = new InitialLogLevels();

	private final CreationLog creations = new CreationLog();

	private @Nullable StartupConfigData startup;

	StartupListener(SpringApplication application) {
		this.application = application;
	}

	/**
	 * Ahead of the listener that publishes Boot's events.
	 */
	@Override
	public int getOrder() {
		return -2;
	}

	@Override
	public void environmentPrepared(ConfigurableBootstrapContext bootstrapContext,
			ConfigurableEnvironment environment) {
		StartupConfigData startup = AfterConfigData.prepare(this, bootstrapContext, environment);
		if (environment.getConversionService() != ApplicationConversionService.getSharedInstance()) {
			environment.getConversionService().addConverter(new SecretConverter());
		}
		startup.open();
		this.startup = startup;
	}

	@Override
	public void contextPrepared(ConfigurableApplicationContext context) {
		StartupConfigData startup = this.startup;
		if (startup == null) {
			return;
		}
		startup.close();
		this.application.getAllSources().forEach(ApplicationCode::addSource);
		context.addBeanFactoryPostProcessor(ApplicationCode::addScanned);
		context.getBeanFactory().registerSingleton(StartupConfigData.BEAN_NAME, startup);
		this.logLevels.finish(context.getEnvironment());
		context.getBeanFactory().registerSingleton(InitialLogLevels.BEAN_NAME, this.logLevels);
		context.addBeanFactoryPostProcessor((beanFactory) -> BeanCreationTracker.install(beanFactory, this.creations));
		// A child context may have no auto-configuration of its own.
		context.addBeanFactoryPostProcessor(LiveAutowireCandidateResolver::install);
	}

	@Override
	public void contextLoaded(ConfigurableApplicationContext context) {
		if (this.startup != null && !this.startup.errors().isEmpty()) {
			// By then the types are known, and their problems can be reported too.
			context.addBeanFactoryPostProcessor(
					(beanFactory) -> LiveConfComponents.beforeBeans(context).inspector().requireValid());
		}
	}

	@Override
	public void started(ConfigurableApplicationContext context, @Nullable Duration timeTaken) {
		this.creations.started();
	}

	@Override
	public void failed(@Nullable ConfigurableApplicationContext context, Throwable exception) {
		StartupConfigData startup = this.startup;
		if (startup == null) {
			return;
		}
		startup.close();
		startup.polled().close();
		// A broken file is the likely cause of whatever failed before it was reported.
		if (!startup.errors().isEmpty() && ProblemReport.find(exception) == null) {
			exception.addSuppressed(FileErrors.toException(startup.errors()));
		}
	}

	/**
	 * Runs right after Boot's own post-processor, which {@code spring.factories} names
	 * ahead of it.
	 */
	static final class AfterConfigData implements EnvironmentPostProcessor, Ordered {

		private final BootstrapContext bootstrapContext;

		AfterConfigData(ConfigurableBootstrapContext bootstrapContext) {
			this.bootstrapContext = bootstrapContext;
		}

		/**
		 * This is not in the listener's own class, which an older Boot must be able to
		 * load for the {@link BootVersionCheck} to run.
		 */
		static StartupConfigData prepare(StartupListener listener, ConfigurableBootstrapContext bootstrapContext,
				ConfigurableEnvironment environment) {
			bootstrapContext.registerIfAbsent(StartupListener.class, BootstrapRegistry.InstanceSupplier.of(listener));
			return new StartupConfigData(environment, listener.application.getAdditionalProfiles(),
					listener.application.getResourceLoader(), bootstrapContext);
		}

		@Override
		public int getOrder() {
			return ConfigDataEnvironmentPostProcessor.ORDER;
		}

		@Override
		public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
			StartupListener listener = this.bootstrapContext.getOrElse(StartupListener.class, null);
			if (listener != null && listener.startup != null && listener.startup.configDataLoaded()) {
				new KeyRecordingPropertySource(listener.creations).addTo(environment);
			}
		}

	}

	/**
	 * Runs right before Boot sets up logging.
	 */
	static final class BeforeLogging implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

		@Override
		public int getOrder() {
			return LoggingApplicationListener.DEFAULT_ORDER - 1;
		}

		@Override
		public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
			StartupListener listener = event.getBootstrapContext().getOrElse(StartupListener.class, null);
			if (listener != null) {
				listener.logLevels.captureWhenBootAsks(event.getEnvironment(),
						event.getSpringApplication().getClassLoader());
			}
		}

	}

}
