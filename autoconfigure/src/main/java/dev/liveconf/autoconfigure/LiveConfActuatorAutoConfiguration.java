package dev.liveconf.autoconfigure;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.actuate.ConfigHealthIndicator;
import dev.liveconf.actuate.ConfigMetrics;
import dev.liveconf.actuate.EffectiveConfigEndpoint;
import dev.liveconf.actuate.EffectiveConfigJmxExtension;
import dev.liveconf.actuate.EffectiveConfigWebExtension;
import dev.liveconf.actuate.ReloadFieldsAdvisor;
import dev.liveconf.show.JsonViews;
import io.micrometer.core.instrument.binder.MeterBinder;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.autoconfigure.endpoint.expose.EndpointExposure;
import org.springframework.boot.actuate.autoconfigure.info.ConditionalOnEnabledInfoContributor;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Auto-configuration for the endpoint, info, health and metrics, each where its library
 * is.
 */
@AutoConfiguration(after = LiveConfAutoConfiguration.class)
@ConditionalOnBean(value = LiveConfComponents.class, search = SearchStrategy.CURRENT)
public final class LiveConfActuatorAutoConfiguration {

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
	@ConditionalOnAvailableEndpoint(EffectiveConfigEndpoint.class)
	@EnableConfigurationProperties(EffectiveConfigEndpointProperties.class)
	static class EndpointConfiguration {

		@Bean
		EffectiveConfigEndpoint effectiveConfigEndpoint(LiveConfComponents liveconfComponents,
				LiveConfProperties properties, ObjectProvider<SanitizingFunction> sanitizingFunctions) {
			return new EffectiveConfigEndpoint(liveconfComponents.status(), liveconfComponents::calledBy,
					properties.watch().enabled(), properties.endpoint().show(),
					sanitizingFunctions.orderedStream().toList());
		}

		@Bean
		@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.WEB)
		EffectiveConfigWebExtension effectiveConfigWebExtension(EffectiveConfigEndpoint endpoint,
				EffectiveConfigEndpointProperties properties) {
			return new EffectiveConfigWebExtension(endpoint, properties.showValues(), properties.roles());
		}

		@Bean
		@ConditionalOnAvailableEndpoint(endpoint = EffectiveConfigEndpoint.class, exposure = EndpointExposure.WEB)
		ReloadFieldsAdvisor effectiveConfigFieldsAdvisor() {
			return new ReloadFieldsAdvisor();
		}

		@Bean
		@ConditionalOnAvailableEndpoint(exposure = EndpointExposure.JMX)
		EffectiveConfigJmxExtension effectiveConfigJmxExtension(EffectiveConfigEndpoint endpoint,
				EffectiveConfigEndpointProperties properties) {
			return new EffectiveConfigJmxExtension(endpoint, properties.showValues());
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(ConditionalOnEnabledInfoContributor.class)
	@ConditionalOnEnabledInfoContributor("liveconf")
	static class InfoConfiguration {

		@Bean
		InfoContributor liveconfInfoContributor(LiveConfComponents liveconfComponents) {
			LiveConfig config = liveconfComponents.liveConfig();
			return (info) -> {
				ConfigSnapshot snapshot = config.snapshot();
				info.withDetail("liveconf",
						JsonViews.object("fingerprint", snapshot.fingerprint(), "generation", snapshot.generation()));
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
	@ConditionalOnEnabledHealthIndicator("liveconf")
	static class HealthConfiguration {

		@Bean
		ConfigHealthIndicator liveconfHealthIndicator(LiveConfComponents liveconfComponents) {
			return new ConfigHealthIndicator(liveconfComponents.status());
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterBinder.class)
	static class MetricsConfiguration {

		@Bean
		ConfigMetrics liveconfMetrics(LiveConfComponents liveconfComponents) {
			return new ConfigMetrics(liveconfComponents.status());
		}

	}

}
