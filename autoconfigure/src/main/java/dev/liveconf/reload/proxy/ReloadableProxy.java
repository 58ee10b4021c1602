package dev.liveconf.reload.proxy;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.reload.generation.CurrentInstance;
import dev.liveconf.reload.generation.Generations;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.cglib.proxy.MethodProxy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Stands in the container for a {@link Reloadable} bean, and sends each call to the
 * instance in force.
 * <p>
 * An ordinary call is one volatile read and a direct call, with no lock and none of the
 * reflection of an AOP proxy. Two kinds of call take a detour through the
 * {@link CallHandler}: those of a thread that is creating a bean, since that bean may
 * keep the result, and those to an instance that is of another class than the first.
 */
public final class ReloadableProxy extends CurrentInstance {

	private final ProxyType type;

	private final Generations generations;

	private final CallHandler handler;

	private final Object proxy;

	private final ProxyFields fields;

	/**
	 * A second proxy, which intercepts every method. Most beans never need it.
	 */
	private final Supplier<Object> detour;

	private ReloadableProxy(ProxyType type, String name, Generations generations, Predicate<Method> intercepted,
			CallHandler handler) {
		super(generations, name);
		this.type = type;
		this.generations = generations;
		this.handler = handler;
		this.proxy = ProxyClasses.instantiate(type, intercepted, this::target, this::intercept);
		this.fields = new ProxyFields(this.proxy, type.superclass());
		this.detour = SingletonSupplier
			.of(() -> ProxyClasses.instantiate(type, (method) -> true, this::target, this::intercept));
	}

	/**
	 * Return a proxy of a bean whose first instance exists.
	 * @param intercepted a constant that tells the methods which always go to the handler
	 */
	public static Object create(ProxyType type, String beanName, Generations generations, Predicate<Method> intercepted,
			CallHandler handler) {
		ReloadableProxy created = new ReloadableProxy(type, beanName, generations, intercepted, handler);
		created.copyFields();
		generations.track(created);
		return created.proxy;
	}

	@Override
	protected boolean accept(Object current) {
		this.fields.copyFrom(current);
		return this.type.fits(current);
	}

	private void copyFields() {
		this.fields.copyFrom(Objects.requireNonNull(this.generations.current().get(name())));
	}

	private Object target() {
		Object instance = shortcut();
		return (instance != null) ? instance : findTarget();
	}

	private Object findTarget() {
		Object instance = this.generations.isObserved() ? null : this.generations.read(name());
		return (instance != null && this.type.fits(instance)) ? instance : this.detour.get();
	}

	private @Nullable Object intercept(Object self, Method method, @Nullable Object[] arguments, MethodProxy unused)
			throws Throwable {
		Object instance = Objects.requireNonNull(this.generations.read(name()));
		if (ProxyClasses.namesTarget(method)) {
			return AopUtils.getTargetClass(instance);
		}
		if (ProxyClasses.isWriteReplace(method)) {
			return instance;
		}
		// A generated equals compares classes, and would fail on a proxy.
		if (ReflectionUtils.isEqualsMethod(method) && arguments[0] == this.proxy) {
			return true;
		}
		boolean observed = this.generations.isObserved();
		if (observed) {
			copyFields();
		}
		Object result = this.handler.invoke(instance, method, arguments);
		// Start-up goes on changing a bean, as when it starts a pool.
		if (observed) {
			copyFields();
		}
		return (result == instance && canReturnProxy(method, instance)) ? this.proxy : result;
	}

	/**
	 * A caller that got {@code this} back would hold the instance itself.
	 */
	private boolean canReturnProxy(Method method, Object instance) {
		Class<?> returned = method.getReturnType();
		return ((returned == Object.class) ? ClassUtils.getUserClass(instance) : returned).isInstance(this.proxy);
	}

}
