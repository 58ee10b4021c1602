package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;

import javax.sql.DataSource;

import dev.liveconf.model.usage.Holder;
import dev.liveconf.reload.proxy.ProxyFields;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The objects that start-up has taken out of one bean through its proxy. Only later does
 * it show whether the caller has changed such an object, as with
 * {@code getInterceptors().add(...)}, or whether a runner has kept it.
 * <p>
 * That is judged when the application is ready, and before each rebuild. Any thread may
 * call.
 */
final class TakenObjects {

	/** A runner may go on calling for as long as it likes. */
	private static final int MAX_TAKEN = 200;

	/** The parts of these change with each use. */
	private static final List<Class<?>> ALWAYS_CHANGING = List.of(Executor.class, DataSource.class);

	private final InstanceHolders holders;

	private final BeanServices services;

	private final List<Part> parts = new ArrayList<>();

	private final List<Result> results = new ArrayList<>();

	TakenObjects(InstanceHolders holders, BeanServices services) {
		this.holders = holders;
		this.services = services;
	}

	/**
	 * Note the result of a call, if it is a part of the instance itself.
	 */
	synchronized void addIfPart(Holder holder, String called, Object instance, Object result) {
		boolean known = this.parts.stream().anyMatch((part) -> part.object() == result);
		if (known || this.parts.size() >= MAX_TAKEN || !hasField(instance, result)
				|| ALWAYS_CHANGING.stream().anyMatch((type) -> type.isInstance(instance))) {
			return;
		}
		Set<Object> singletons = BeanServices.singletonsOf(this.services.beanFactory());
		if (!singletons.contains(result)) {
			this.parts.add(new Part(holder, called, result, stateOf(result, singletons)));
		}
	}

	/**
	 * Note what a runner, or a listener to the ready event, has got.
	 */
	synchronized void addResultOfRunner(Class<?> runner, String called, Object result) {
		if (this.results.size() < MAX_TAKEN) {
			this.results.add(new Result(runner, called, result));
		}
	}

	/**
	 * Tell the bean's holders what has become of the objects, and forget them.
	 */
	synchronized void judge() {
		if (this.parts.isEmpty() && this.results.isEmpty()) {
			return;
		}
		Set<Object> singletons = BeanServices.singletonsOf(this.services.beanFactory());
		for (Part part : this.parts) {
			if (!stateOf(part.object(), singletons).changesSince(part.state()).isEmpty()) {
				this.holders.list(part.holder().name() + " " + part.called()
						+ " and what it got has changed since, which a later instance would lack");
			}
		}
		for (Result result : this.results) {
			if (singletons.stream().anyMatch(result::isKeptBy)) {
				this.holders.kept(new Holder(result.runner().getName(), null), result.called(), result.object());
			}
		}
		this.parts.clear();
		this.results.clear();
	}

	private static InstanceState stateOf(Object part, Set<Object> singletons) {
		return new InstanceState(part, (inner) -> !singletons.contains(inner), false);
	}

	private static boolean hasField(Object owner, Object value) {
		Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(owner), owner);
		return ProxyFields.of(target.getClass())
			.stream()
			.anyMatch((field) -> !field.getType().isPrimitive() && ReflectionUtils.getField(field, target) == value);
	}

	private record Part(Holder holder, String called, Object object, InstanceState state) {

	}

	private record Result(Class<?> runner, String called, Object object) {

		boolean isKeptBy(Object singleton) {
			return this.runner.isInstance(singleton) && hasField(singleton, this.object);
		}

	}

}
