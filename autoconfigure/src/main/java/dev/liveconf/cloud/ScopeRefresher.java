package dev.liveconf.cloud;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.reload.event.ContextMulticaster;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.cloud.context.scope.GenericScope;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ReflectionUtils;

/**
 * Refreshes the beans in Spring Cloud's refresh scope that read a changed key, and no
 * others.
 */
public final class ScopeRefresher {

	private static final String SCOPE = "refresh";

	/**
	 * Eureka deregisters on any refresh event, to register again with its new client.
	 */
	private static final String EUREKA = "org.springframework.cloud.netflix.eureka";

	private final ConfigurableApplicationContext context;

	private final RefreshScope scope;

	private final PropertiesTypes types;

	private final KeyReads reads;

	public ScopeRefresher(ConfigurableApplicationContext context, RefreshScope scope, PropertiesTypes types,
			KeyReads reads) {
		this.context = context;
		this.scope = scope;
		this.types = types;
		this.reads = reads;
		types.stream().filter((type) -> isScoped(type.beanName())).forEach(PropertiesType::markLive);
	}

	void refresh(Supplier<ConfigDifference> difference) {
		List<String> destroyed = new ArrayList<>();
		for (String name : beanFactory().getBeanDefinitionNames()) {
			if (isScoped(name) && isOutdated(name, difference.get(), new HashSet<>()) && destroy(name)) {
				destroyed.add(name);
			}
		}
		if (!destroyed.isEmpty()) {
			boolean eureka = destroyed.stream().anyMatch(this::isDeclaredByEureka);
			new ContextMulticaster(this.context, (listener, call) -> {
				if (eureka || !isEurekas(listener.getClass().getName())) {
					call.run();
				}
			}).multicastEvent(new RefreshScopeRefreshedEvent());
		}
	}

	/**
	 * Return whether a bean has read a changed key itself, through a properties bean, or
	 * through another bean that is made anew.
	 */
	private boolean isOutdated(String name, ConfigDifference difference, Set<String> seen) {
		if (!seen.add(name) || !beanFactory().containsBeanDefinition(name)) {
			return false;
		}
		PropertiesType type = this.types.ofBean(name);
		if (this.reads.hasReadAny(name, difference) || (type != null && difference.needsRebind(type))) {
			return true;
		}
		Set<String> used = new HashSet<>(this.reads.beansUsedBy(name));
		used.addAll(List.of(beanFactory().getDependenciesForBean(name)));
		return used.stream().anyMatch((other) -> passesValuesOn(other) && isOutdated(other, difference, seen));
	}

	/**
	 * An ordinary singleton stays as it is, so nothing that was built from it is out of
	 * date.
	 */
	private boolean passesValuesOn(String name) {
		return this.types.ofBean(name) != null || (beanFactory().containsBeanDefinition(name)
				&& !beanFactory().getMergedBeanDefinition(name).isSingleton());
	}

	/**
	 * Destroy a bean once its calls have ended. The public way would also publish the
	 * event, to every listener.
	 */
	private boolean destroy(String name) {
		Method destroy = Objects
			.requireNonNull(ReflectionUtils.findMethod(GenericScope.class, "destroy", String.class));
		ReflectionUtils.makeAccessible(destroy);
		return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(destroy, this.scope, name));
	}

	private boolean isDeclaredByEureka(String name) {
		Method factory = (beanFactory().getMergedBeanDefinition(name) instanceof RootBeanDefinition root)
				? root.getResolvedFactoryMethod() : null;
		return factory != null && isEurekas(factory.getDeclaringClass().getName());
	}

	private static boolean isEurekas(String className) {
		return className.startsWith(EUREKA + ".");
	}

	private boolean isScoped(String name) {
		return SCOPE.equals(beanFactory().getMergedBeanDefinition(name).getScope());
	}

	private ConfigurableListableBeanFactory beanFactory() {
		return this.context.getBeanFactory();
	}

}
