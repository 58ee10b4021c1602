package dev.liveconf.autoconfigure;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.binding.BindingAdvisor;
import dev.liveconf.reload.StartupChecks;
import dev.liveconf.reload.StartupCompletion;
import dev.liveconf.reload.apply.BuiltInParticipants;
import dev.liveconf.reload.bean.ReloadableBeans;
import dev.liveconf.reload.bean.ReloadableScope;
import dev.liveconf.reload.client.LibraryBeans;
import dev.liveconf.reload.generation.FirstBindingAdvisor;
import dev.liveconf.reload.live.LiveAutowireCandidateResolver;
import dev.liveconf.reload.live.LiveHandles;
import dev.liveconf.reload.live.PropertiesBeanPostProcessor;
import dev.liveconf.reload.watch.ConfigWatcher;
import dev.liveconf.reload.watch.WatchSettings;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;

/**
 * Auto-configuration for {@link LiveConfig}, {@link Live} and the watcher.
 */
@AutoConfiguration
@EnableConfigurationProperties(LiveConfProperties.class)
public final class LiveConfAutoConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static BeanFactoryPostProcessor liveconfInjection(Environment environment) {
		return (beanFactory) -> {
			LiveAutowireCandidateResolver.install(beanFactory);
			LibraryBeans.install(beanFactory, environment);
			ReloadableScope.install(beanFactory);
			BuiltInParticipants.install(beanFactory, environment);
		};
	}

	/**
	 * A bean post-processor needs this bean, so it must not ask for another.
	 */
	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static LiveConfComponents liveconfComponents(ConfigurableApplicationContext context) {
		return new LiveConfComponents(context);
	}

	@Bean(LiveHandles.BEAN_NAME)
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static LiveHandles liveconfHandles(LiveConfComponents liveconfComponents, ReloadableBeans liveconfReloadableBeans) {
		return liveconfComponents.createHandles(liveconfReloadableBeans);
	}

	@Bean(ReloadableBeans.BEAN_NAME)
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static ReloadableBeans liveconfReloadableBeans(LiveConfComponents liveconfComponents) {
		return liveconfComponents.createReloadableBeans();
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static PropertiesBeanPostProcessor liveconfPropertiesBeans(LiveConfComponents liveconfComponents,
			LiveHandles liveconfHandles) {
		return liveconfComponents.createPostProcessor(liveconfHandles);
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static StartupChecks liveconfStartupChecks(LiveConfComponents liveconfComponents) {
		return liveconfComponents.createStartupChecks();
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static FirstBindingAdvisor liveconfFirstBindingAdvisor(LiveConfComponents liveconfComponents) {
		return liveconfComponents.createFirstBindingAdvisor();
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static BindingAdvisor liveconfBindingAdvisor() {
		return new BindingAdvisor();
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static StartupCompletion liveconfStartupCompletion(LiveConfComponents liveconfComponents,
			StartupChecks liveconfStartupChecks, ReloadableBeans liveconfReloadableBeans,
			LiveConfProperties properties) {
		return liveconfComponents.createStartupCompletion(liveconfStartupChecks, liveconfReloadableBeans,
				properties.watch().enabled());
	}

	@Bean
	@ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
	LiveConfig liveConfig(LiveConfComponents liveconfComponents) {
		return liveconfComponents.liveConfig();
	}

	/**
	 * This bean has no condition, so that an AOT build can turn it on and off at run
	 * time.
	 */
	@Bean
	ConfigWatcher liveconfWatcher(LiveConfComponents liveconfComponents, LiveConfProperties properties,
			ConfigurableApplicationContext context) {
		LiveConfProperties.Watch watch = properties.watch();
		return new ConfigWatcher(liveconfComponents.watchedConfig(), new WatchSettings(watch.enabled(),
				watch.interval(), watch.quietPeriod(), watch.gracePeriod(), watch.remoteInterval()),
				context.getClassLoader());
	}

}
