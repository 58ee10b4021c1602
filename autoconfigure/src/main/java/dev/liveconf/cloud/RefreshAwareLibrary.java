package dev.liveconf.cloud;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.core.key.KeyId;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * The libraries that were written for Spring Cloud's refresh, and the keys of each that
 * it reaches. They pass their properties on in ways that their code does not show, so
 * each is known from a test.
 */
enum RefreshAwareLibrary {

	/** It reads its routes again on the refresh event. */
	REACTIVE_GATEWAY("org.springframework.cloud.gateway.",
			"spring.cloud.gateway.server.webflux.(routes|defaultfilters)", false),

	SERVLET_GATEWAY("org.springframework.cloud.gateway.server.mvc.",
			"spring.cloud.gateway.server.webmvc.(routes|routesmap)", true),

	/**
	 * It has scoped beans only with
	 * {@code spring.cloud.openfeign.client.refresh-enabled}.
	 */
	FEIGN("org.springframework.cloud.openfeign.",
			"spring.cloud.openfeign.client.config.[^.]+.(url|connecttimeout|readtimeout|followredirects)", true),

	CIRCUIT_BREAKER("io.github.resilience4j.springboot.circuitbreaker.",
			"resilience4j.circuitbreaker.(instances|configs)", true),

	RETRY("io.github.resilience4j.springboot.retry.", "resilience4j.retry.(instances|configs)", true),

	RATE_LIMITER("io.github.resilience4j.springboot.ratelimiter.", "resilience4j.ratelimiter.(instances|configs)",
			true),

	BULKHEAD("io.github.resilience4j.springboot.bulkhead.", "resilience4j.(threadpool)?bulkhead.(instances|configs)",
			true),

	TIME_LIMITER("io.github.resilience4j.springboot.timelimiter.", "resilience4j.timelimiter.(instances|configs)",
			true);

	private static final Pattern DEFAULTS = Pattern.compile("resilience4j\\.\\w+\\.configs\\.default");

	private static final Set<String> CLOUD_FACTORIES = Set.of(
			"org.springframework.cloud.client.circuitbreaker.AbstractCircuitBreakerFactory",
			"org.springframework.cloud.circuitbreaker.resilience4j.Resilience4jBulkheadProvider");

	private final String packagePrefix;

	private final Pattern keys;

	private final boolean needsScopedBeans;

	RefreshAwareLibrary(String packagePrefix, String keys, boolean needsScopedBeans) {
		this.packagePrefix = packagePrefix;
		this.keys = Pattern.compile(keys.replace(".", "\\.") + "\\b.*");
		this.needsScopedBeans = needsScopedBeans;
	}

	/**
	 * Return the libraries that a refresh reaches in an application.
	 */
	static List<RefreshAwareLibrary> in(ConfigurableListableBeanFactory beanFactory) {
		return Stream.of(values())
			.filter((library) -> !library.needsScopedBeans || !library.scopedBeans(beanFactory).isEmpty())
			.toList();
	}

	boolean takes(KeyId id) {
		return this.keys.matcher(id.toString()).matches();
	}

	/**
	 * Return whether someone may keep what this library made from a key's former value: a
	 * singleton of the application that uses one of its registries, or Spring Cloud's own
	 * circuit breakers, which copy the defaults.
	 */
	boolean mayBeKept(KeyId id, ConfigurableListableBeanFactory beanFactory, ApplicationCode application) {
		boolean ofDefaults = id.ancestors().stream().anyMatch((table) -> DEFAULTS.matcher(table.text()).matches());
		for (String scoped : scopedBeans(beanFactory)) {
			String proxy = ScopedProxyUtils.isScopedTarget(scoped) ? ScopedProxyUtils.getOriginalBeanName(scoped)
					: scoped;
			for (String user : beanFactory.getDependentBeans(proxy)) {
				Class<?> type = BeanClasses.of(beanFactory, user);
				boolean copiesDefaults = type != null && Supertypes.find(type, CLOUD_FACTORIES) != null;
				if (beanFactory.containsSingleton(user)
						&& (application.declares(user) || (ofDefaults && copiesDefaults))) {
					return true;
				}
			}
		}
		return false;
	}

	List<String> scopedBeans(ConfigurableListableBeanFactory beanFactory) {
		return Stream.of(beanFactory.getBeanDefinitionNames())
			.filter((name) -> ScopeRefresher.isScoped(beanFactory, name) && declares(beanFactory, name))
			.toList();
	}

	private boolean declares(ConfigurableListableBeanFactory beanFactory, String name) {
		// The definition of a FactoryBean has the factory's class.
		String className = beanFactory.getMergedBeanDefinition(name).getBeanClassName();
		Class<?> declaring = BeanClasses.declaring(beanFactory, name);
		return (className != null && className.startsWith(this.packagePrefix))
				|| (declaring != null && declaring.getName().startsWith(this.packagePrefix));
	}

}
