package dev.liveconf.cloud;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.reload.event.ContextMulticaster;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.context.scope.GenericScope;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.scheduling.annotation.Scheduled;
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

	private final ReaderIndex readers;

	public ScopeRefresher(ConfigurableApplicationContext context, RefreshScope scope, PropertiesTypes types,
			ReaderIndex readers) {
		this.context = context;
		this.scope = scope;
		this.readers = readers;
		types.stream().filter((type) -> isScoped(beanFactory(), type.beanName())).forEach(PropertiesType::markLive);
	}

	/**
	 * Refresh the beans that are out of date.
	 * @param difference what has changed
	 * @param outdated further beans that are, whatever their scope
	 * @param announce whether a library needs the refresh event even if no bean is
	 */
	void refresh(Supplier<ConfigDifference> difference, Set<String> outdated, boolean announce) {
		List<String> destroyed = new ArrayList<>();
		for (String name : beanFactory().getBeanDefinitionNames()) {
			if (isScoped(beanFactory(), name)
					&& (outdated.contains(name) || this.readers.isOutdated(name, difference.get())) && destroy(name)) {
				destroyed.add(name);
			}
		}
		if (announce || !destroyed.isEmpty()) {
			boolean eureka = destroyed.stream().anyMatch(this::isDeclaredByEureka);
			new ContextMulticaster(this.context, (listener, call) -> {
				if (eureka || !isEurekas(listener.getClass().getName())) {
					call.run();
				}
			}).multicastEvent(new RefreshScopeRefreshedEvent());
			destroyed.stream().filter(this::hasSchedule).forEach(beanFactory()::getBean);
		}
	}

	/**
	 * Nothing may ever call such a bean, and its jobs run only once it exists again.
	 */
	private boolean hasSchedule(String name) {
		Class<?> type = BeanClasses.of(beanFactory(), name);
		return type != null && !BeanClasses.methodsWith(Scheduled.class.getName(), type).isEmpty();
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
		Class<?> declaring = BeanClasses.declaring(beanFactory(), name);
		return declaring != null && isEurekas(declaring.getName());
	}

	private static boolean isEurekas(String className) {
		return className.startsWith(EUREKA + ".");
	}

	static boolean isScoped(ConfigurableListableBeanFactory beanFactory, String name) {
		return SCOPE.equals(beanFactory.getMergedBeanDefinition(name).getScope());
	}

	private ConfigurableListableBeanFactory beanFactory() {
		return this.context.getBeanFactory();
	}

}
