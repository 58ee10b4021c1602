package dev.liveconf.autoconfigure;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.reload.Application;
import dev.liveconf.reload.ConfigReloader;
import dev.liveconf.reload.DefaultLiveConfig;
import dev.liveconf.reload.Generations;
import dev.liveconf.reload.LiveAutowireCandidateResolver;
import dev.liveconf.reload.PropertiesBeanPostProcessor;
import dev.liveconf.reload.ReloadLog;
import dev.liveconf.reload.StartupChecks;
import dev.liveconf.watch.ConfigWatcher;
import dev.liveconf.watch.WatchSettings;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/**
 * Auto-configuration for {@link LiveConfig}, {@link Live} and the watcher.
 */
@AutoConfiguration
@EnableConfigurationProperties(LiveConfProperties.class)
public final class LiveConfAutoConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static BeanFactoryPostProcessor liveconfInjection() {
		return LiveAutowireCandidateResolver::install;
	}

	/**
	 * A bean post-processor needs this bean, so it must not ask for another.
	 */
	@Bean(ConfigReloader.BEAN_NAME)
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static ConfigReloader liveconfReloader(ConfigurableApplicationContext context) {
		Application application = new Application(context);
		return new ConfigReloader(application, new Generations(application),
				new ReloadLog(() -> context.getBean(LiveConfProperties.class).historySize()));
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static PropertiesBeanPostProcessor liveconfPropertiesBeans(ConfigReloader liveconfReloader) {
		return new PropertiesBeanPostProcessor(liveconfReloader);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static StartupChecks liveconfStartupChecks(ConfigReloader liveconfReloader) {
		return new StartupChecks(liveconfReloader);
	}

	@Bean
	@ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
	LiveConfig liveConfig(ConfigReloader liveconfReloader) {
		return new DefaultLiveConfig(liveconfReloader);
	}

	/**
	 * This bean has no condition, so that an AOT build can turn it on and off at run
	 * time.
	 */
	@Bean
	ConfigWatcher liveconfWatcher(ConfigReloader liveconfReloader, LiveConfProperties properties) {
		LiveConfProperties.Watch watch = properties.watch();
		return new ConfigWatcher(liveconfReloader, new WatchSettings(watch.enabled(), watch.interval(),
				watch.quietPeriod(), watch.gracePeriod(), watch.remoteInterval()));
	}

}
