package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.sql.Wrapper;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.stream.Stream;

import javax.sql.DataSource;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.reload.proxy.CallHandler;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.cache.CacheManager;
import org.springframework.context.ApplicationListener;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.task.AsyncTaskExecutor;

/**
 * Makes the calls on a bean's proxy that tell something about its callers.
 * <p>
 * A singleton that calls the proxy while it is created may keep the result, or may be
 * changed through an argument, as by a customizer. It then holds a copy. If the call
 * changes the instance instead, as a setter does, then a later instance would lack that,
 * and the bean is listed. Neither holds for calls that only use the bean for the moment.
 */
final class ProxyCalls implements CallHandler {

	/**
	 * The methods of these lend something, or are callbacks that each instance gets.
	 */
	private static final Set<String> MOMENTARY = Set.of(Object.class.getName(), ApplicationListener.class.getName(),
			GenericApplicationListener.class.getName(), SmartApplicationListener.class.getName(),
			Lifecycle.class.getName(), SmartLifecycle.class.getName(), Ordered.class.getName(),
			DataSource.class.getName(), Executor.class.getName(), ExecutorService.class.getName(),
			AsyncTaskExecutor.class.getName(), ReloadParticipant.class.getName(),
			"org.springframework.transaction.PlatformTransactionManager");

	/**
	 * Spring looks into these for its meters and registrations, which follow.
	 */
	private static final Set<String> INSPECTED_BY_SPRING = Set.of(DataSource.class.getName(), Executor.class.getName(),
			CacheManager.class.getName(), "jakarta.servlet.Filter");

	private final ReloadableBean bean;

	private final OtherClassCalls otherClasses;

	private final BeanServices services;

	ProxyCalls(ReloadableBean bean, OtherClassCalls otherClasses, BeanServices services) {
		this.bean = bean;
		this.otherClasses = otherClasses;
		this.services = services;
	}

	/**
	 * Return whether a method must come here on any thread. Unwrapping a data source
	 * would give away the instance.
	 */
	static boolean isAlwaysHandled(Method method) {
		return SetUpCalls.isSetUp(method)
				|| (method.getName().equals("unwrap") && Wrapper.class.isAssignableFrom(method.getDeclaringClass()));
	}

	@Override
	public @Nullable Object invoke(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		if (method.getParameterCount() == 1 && SetUpCalls.isSetUp(method)) {
			return setUp(instance, method, arguments);
		}
		InstanceHolders.Holder holder = this.services.generations().isObserved() && !isMomentary(instance, method)
				? this.bean.holders().findCopier() : null;
		if (holder == null) {
			return call(instance, method, arguments);
		}
		String called = "called " + method.getName() + "()";
		if (method.getReturnType() != void.class) {
			Object result = call(instance, method, arguments);
			this.bean.holders().copied(holder, called, !isValue(result));
			return result;
		}
		Object target = this.bean.current().target();
		ShallowState before = ShallowState.of(target);
		call(instance, method, arguments);
		if (arguments.length > 0 && !ShallowState.of(target).isSameAs(before)) {
			this.bean.holders()
				.list(holder.name() + " " + called + " to set it up, and a later instance would not get that call");
		}
		else if (!Stream.of(arguments).allMatch(ProxyCalls::isValue)) {
			this.bean.holders().copied(holder, called, true);
		}
		return null;
	}

	/**
	 * What the instance reads or registers here counts as part of its creation.
	 */
	private @Nullable Object setUp(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		this.bean.setUpCalls().add(method, arguments);
		BeanCreation creation = new BeanCreation(this.services.reads(), this.bean.name(), false,
				this.bean.current().inputs());
		try (creation) {
			return call(instance, method, arguments);
		}
	}

	private static boolean isMomentary(Object instance, Method method) {
		return Supertypes.declares(MOMENTARY, method)
				|| (Supertypes.find(instance.getClass(), INSPECTED_BY_SPRING) != null
						&& ApplicationCode.isSpring(Callers.ofCall().getName()));
	}

	private static boolean isValue(@Nullable Object object) {
		return object == null || BeanUtils.isSimpleValueType(object.getClass());
	}

	private @Nullable Object call(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		return method.getDeclaringClass().isInstance(instance)
				? AopUtils.invokeJoinpointUsingReflection(instance, method, arguments)
				: this.otherClasses.invoke(instance, method, arguments);
	}

}
