package dev.liveconf.reload.bean;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.SpringProxy;
import org.springframework.aop.TargetClassAware;
import org.springframework.beans.factory.Aware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationListener;
import org.springframework.context.Lifecycle;
import org.springframework.context.Phased;
import org.springframework.core.DecoratingProxy;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.OrderUtils;

/**
 * What Spring has learned of a bean at start-up, and does not ask again. A later instance
 * with other traits is in force, but not as it would be after a cold start.
 *
 * @param order its place among other beans
 * @param roles the interfaces, unrelated to its declared type, by which Spring may have
 * collected it
 */
record StartupTraits(@Nullable Integer order, Set<Class<?>> roles) {

	/**
	 * Each instance gets these callbacks, whatever the first one was.
	 */
	private static final List<Class<?>> CALLBACKS = List.of(Aware.class, InitializingBean.class, DisposableBean.class,
			SmartInitializingSingleton.class, Lifecycle.class, Phased.class, ApplicationListener.class, Ordered.class,
			SpringProxy.class, TargetClassAware.class, DecoratingProxy.class);

	static StartupTraits of(CreatedBean created, Class<?> declaredType) {
		if (!created.isOwned()) {
			return new StartupTraits(null, Set.of());
		}
		Object target = created.target();
		Set<Class<?>> declared = Supertypes.of(declaredType);
		Set<Class<?>> roles = new HashSet<>();
		for (Class<?> type : Supertypes.of(target.getClass())) {
			if (type.isInterface() && ApplicationCode.isSpring(type.getName())
					&& CALLBACKS.stream().noneMatch((callback) -> callback.isAssignableFrom(type))
					&& Collections.disjoint(Supertypes.of(type), declared)) {
				roles.add(type);
			}
		}
		Integer order = (target instanceof Ordered ordered) ? Integer.valueOf(ordered.getOrder())
				: OrderUtils.getOrder(target.getClass());
		return new StartupTraits(order, roles);
	}

	/**
	 * Return what Spring has missed, if a later instance has other traits.
	 */
	@Nullable String shortfallOf(StartupTraits later) {
		if (!Objects.equals(this.order, later.order)) {
			return "has another order, and Spring sorts beans only at start-up";
		}
		return Stream.concat(this.roles.stream(), later.roles.stream())
			.filter((role) -> this.roles.contains(role) != later.roles.contains(role))
			.map(Class::getSimpleName)
			.sorted()
			.findFirst()
			.map((role) -> "has gained or lost the interface " + role + ", which Spring looks for only at start-up")
			.orElse(null);
	}

}
