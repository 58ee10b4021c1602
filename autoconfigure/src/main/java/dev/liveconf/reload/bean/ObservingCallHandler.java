package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.sql.Wrapper;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.Subscription;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.HoldingCode;
import dev.liveconf.reload.proxy.CallHandler;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.Lifecycle;
import org.springframework.util.ReflectionUtils;

/**
 * Makes the calls on a bean's proxy that tell something about its callers, on the
 * caller's thread. Those are all calls while a bean is created or the application starts,
 * and setters and lifecycle methods at any time.
 * <p>
 * A singleton that calls the proxy while it is created may keep the result, or may be
 * changed through an argument, as by a customizer. It then holds a copy. If the call
 * changes the instance instead, as a setter does, then a later instance would lack that,
 * and the bean stops following. Neither holds for {@link MomentaryCalls}. The call itself
 * always goes ahead.
 */
final class ObservingCallHandler implements CallHandler {

	private static final Set<String> STARTED_ONCE = Set.of(SmartInitializingSingleton.class.getName(),
			Lifecycle.class.getName());

	private static final Set<String> LIFECYCLE = Set.of(Lifecycle.class.getName());

	private final ReloadableBean bean;

	private final OtherClassCallHandler otherClasses;

	private final ReloadableBeanServices services;

	ObservingCallHandler(ReloadableBean bean, OtherClassCallHandler otherClasses, ReloadableBeanServices services) {
		this.bean = bean;
		this.otherClasses = otherClasses;
		this.services = services;
	}

	/**
	 * Return whether a method must come here on any thread. Unwrapping a data source
	 * would give away the instance.
	 */
	static boolean isAlwaysHandled(Method method) {
		return ContainerSetUpCalls.isSetUp(method) || Supertypes.declares(LIFECYCLE, method)
				|| SetUpMethods.mayChange(method) || SetUpMethods.givesPart(method)
				|| (method.getName().equals("unwrap") && Wrapper.class.isAssignableFrom(method.getDeclaringClass()));
	}

	@Override
	public @Nullable Object invoke(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		if (method.getParameterCount() == 1 && ContainerSetUpCalls.isSetUp(method)) {
			this.bean.setUpCalls().add(method, arguments);
			return complete(instance, method, arguments);
		}
		if (this.bean.current().isStarting() && !this.services.generations().isObserved()
				&& (isOfLifecycle(method, "isRunning") || isOfLifecycle(method, "start"))) {
			// The context must not wait for a lock that a hung start() holds, nor start
			// it twice.
			return (method.getReturnType() != void.class) ? Boolean.FALSE : null;
		}
		if (isOfLifecycle(method, "stop")) {
			this.bean.lifecycle().stopped();
		}
		if (SetUpMethods.mayChange(method) && isOfLibrary() && BeanCreation.current() == null) {
			noteSetter(method);
		}
		if (!this.services.generations().isObserved()) {
			Object result = call(instance, method, arguments);
			if (SetUpMethods.givesPart(method) && this.bean.holders().role() == ReloadableDefinitions.Role.CLIENT) {
				notePart(new HoldingCode(Callers.ofCall().getName(), null), "called " + method.getName() + "()",
						instance, result);
			}
			return result;
		}
		if (method.getReturnType() == void.class && Supertypes.declares(STARTED_ONCE, method)) {
			return complete(instance, method, arguments);
		}
		if (ReflectionUtils.isHashCodeMethod(method)) {
			noteUseAsKey();
		}
		return MomentaryCalls.isMomentary(instance, method) ? call(instance, method, arguments)
				: watch(instance, method, arguments);
	}

	/**
	 * A client of Boot's that has lost its password would fail, so it keeps its instance.
	 * An annotated bean goes on following, since the application may tune it at any time.
	 */
	private void noteSetter(Method setter) {
		HoldingCode caller = new HoldingCode(Callers.ofCall().getName(), null);
		String called = "called " + setter.getName() + "()";
		if (this.bean.holders().role() == ReloadableDefinitions.Role.CLIENT) {
			this.bean.holders().stopForSetUp(caller, called);
		}
		else {
			this.bean.returnedObjects().addDoubt(caller, called);
		}
	}

	private boolean isOfLibrary() {
		return !this.services.application().contains(this.bean.current().target().getClass());
	}

	private @Nullable Object complete(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		Subscription creation = this.services.resumeCreation(this.bean.current());
		try (creation) {
			return call(instance, method, arguments);
		}
	}

	/**
	 * A map would no longer find the proxy once its hash code has changed.
	 */
	private void noteUseAsKey() {
		HoldingCode holder = this.bean.holders().findHolder();
		if (holder != null && this.services.application().contains(Callers.ofCall())) {
			this.bean.holders()
				.stopFollowing(holder.name() + " uses it as a key, and its hash code would change with its values");
		}
	}

	private @Nullable Object watch(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		InstanceHolders holders = this.bean.holders();
		HoldingCode holder = holders.findHolder();
		if (holder == null && BeanCreation.current() == null) {
			return watchRunner(instance, method, arguments);
		}
		String called = "called " + method.getName() + "()";
		FieldSnapshot before = maySetUp(instance, method) ? state() : null;
		Object result = call(instance, method, arguments);
		if (before == null || (method.getReturnType() != void.class && result != instance)) {
			if (holder != null) {
				holders.addKeptResult(holder, called, result);
				notePart(holder, called, instance, result);
			}
			return result;
		}
		boolean changed = !state().changesSince(before).isEmpty();
		if (holder != null && changed) {
			holders.stopForSetUp(holder, called);
		}
		else if (holder != null && !isValue(arguments)) {
			holders.addCopy(holder, called, true);
		}
		else if (changed) {
			holders.warnOfChangeByReloadable(called);
		}
		return result;
	}

	/**
	 * A runner or a listener to the ready event mostly just uses a bean, so what it gets
	 * counts only if it keeps that. What it changes in a bean of the application's own is
	 * logged when that instance is replaced.
	 */
	private @Nullable Object watchRunner(Object instance, Method method, @Nullable Object[] arguments)
			throws Throwable {
		Class<?> runner = Callers.ofCall();
		HoldingCode holder = new HoldingCode(runner.getName(), null);
		String called = "called " + method.getName() + "()";
		boolean ofLibrary = isOfLibrary();
		FieldSnapshot before = (ofLibrary && maySetUp(instance, method)) ? state() : null;
		Object result = call(instance, method, arguments);
		if (before != null && !state().changesSince(before).isEmpty()) {
			this.bean.holders().stopForSetUp(holder, called);
		}
		else if (MomentaryCalls.isSubscriber(runner)) {
			this.bean.holders().addKeptResult(holder, called, result);
		}
		else if (result != null && result != instance) {
			this.bean.returnedObjects().addResultOfRunner(holder, called, result);
			notePart(holder, called, instance, ofLibrary ? result : null);
		}
		return result;
	}

	private static boolean maySetUp(Object instance, Method method) {
		Class<?> returned = method.getReturnType();
		return returned == void.class || (returned != Object.class && returned.isInstance(instance));
	}

	private void notePart(HoldingCode holder, String called, Object instance, @Nullable Object result) {
		if (result != null && !isValue(result)) {
			this.bean.returnedObjects().addIfPart(holder, called, instance, result);
		}
	}

	/**
	 * Counting a call does not set a bean up.
	 */
	private FieldSnapshot state() {
		return this.services.stateOf(this.bean.current(), false);
	}

	static boolean isValue(@Nullable Object object) {
		if (object instanceof Object[] array) {
			return Stream.of(array).allMatch(ObservingCallHandler::isValue);
		}
		return object == null || BeanUtils.isSimpleValueType(object.getClass());
	}

	private @Nullable Object call(Object instance, Method method, @Nullable Object[] arguments) throws Throwable {
		return method.getDeclaringClass().isInstance(instance)
				? AopUtils.invokeJoinpointUsingReflection(instance, method, arguments)
				: this.otherClasses.invoke(instance, method, arguments);
	}

	private static boolean isOfLifecycle(Method method, String name) {
		return method.getName().equals(name) && Supertypes.declares(LIFECYCLE, method);
	}

}
