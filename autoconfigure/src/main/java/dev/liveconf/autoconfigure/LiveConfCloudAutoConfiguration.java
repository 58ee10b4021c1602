package dev.liveconf.autoconfigure;

import dev.liveconf.cloud.NamedContextInjection;
import dev.liveconf.cloud.RebindableBeans;
import dev.liveconf.cloud.Rebinder;
import dev.liveconf.cloud.RefreshBridge;
import dev.liveconf.cloud.RefreshReport;
import dev.liveconf.cloud.ScopeRefresher;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.refresh.ConfigDataContextRefresher;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.cloud.util.ConditionalOnBootstrapDisabled;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;

/**
 * Auto-configuration for applications that also have Spring Cloud Context.
 */
@AutoConfiguration(after = LiveConfAutoConfiguration.class,
		beforeName = { "org.springframework.cloud.autoconfigure.RefreshAutoConfiguration",
				"org.springframework.cloud.autoconfigure.ConfigurationPropertiesRebinderAutoConfiguration" })
@ConditionalOnClass(RefreshScope.class)
@ConditionalOnBean(value = LiveConfComponents.class, search = SearchStrategy.CURRENT)
public final class LiveConfCloudAutoConfiguration {

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static RebindableBeans configurationPropertiesBeans(LiveConfComponents liveconfComponents,
			ConfigurableListableBeanFactory beanFactory) {
		liveconfComponents.instances().keepApartFromBeans();
		return new RebindableBeans(liveconfComponents.types(), beanFactory,
				() -> liveconfComponents.generations().current().values());
	}

	@Bean
	@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
	static NamedContextInjection liveconfNamedContextInjection() {
		return new NamedContextInjection();
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnBooleanProperty(name = "spring.cloud.refresh.enabled", matchIfMissing = true)
	static class RefreshConfiguration {

		@Bean
		RefreshReport liveconfRefreshReport(LiveConfComponents liveconfComponents, RebindableBeans beans,
				ConfigurableListableBeanFactory beanFactory) {
			return new RefreshReport(beans, liveconfComponents.readers(), liveconfComponents.generations(),
					beanFactory);
		}

		@Bean
		RefreshBridge liveconfRefreshBridge(LiveConfComponents liveconfComponents,
				ConfigurableApplicationContext context, ObjectProvider<RefreshScope> scope,
				LiveConfProperties properties, RefreshReport report) {
			LiveConfProperties.Cloud cloud = properties.cloud();
			ScopeRefresher refresher = null;
			if (cloud.refreshScope() || cloud.rebind()) {
				refresher = new ScopeRefresher(context, scope.getIfAvailable(RefreshScope::new),
						liveconfComponents.types().get(), liveconfComponents.readers());
			}
			if (refresher != null && cloud.rebind()) {
				// It refreshes the scope itself, after the beans that those are made
				// from.
				liveconfComponents.addParticipant(new Rebinder(context, refresher, report));
				refresher = null;
			}
			return new RefreshBridge(liveconfComponents.liveConfig(), liveconfComponents.generations(), context,
					refresher);
		}

		@Bean
		@ConditionalOnMissingBean(value = ContextRefresher.class, search = SearchStrategy.CURRENT)
		@ConditionalOnBootstrapDisabled
		ConfigDataContextRefresher configDataContextRefresher(RefreshBridge liveconfRefreshBridge,
				ObjectProvider<RefreshScope> scope,
				ObjectProvider<RefreshAutoConfiguration.RefreshProperties> properties) {
			return liveconfRefreshBridge.refresher(scope.getIfAvailable(RefreshScope::new),
					properties.getIfAvailable(RefreshAutoConfiguration.RefreshProperties::new));
		}

	}

}
