package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

import javax.sql.DataSource;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.HoldingCode;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.util.ClassUtils;

/**
 * The objects that one bean has returned through its proxy during start-up. Only later
 * does it show whether the caller has changed such an object, as with
 * {@code getInterceptors().add(...)}, or whether a runner has kept it.
 * <p>
 * That is looked into when the application is ready, and before each rebuild. What is
 * found goes to the bean's {@link InstanceHolders}. What cannot be traced is told to the
 * log when the instance is replaced. Any thread may call.
 */
final class ReturnedObjects {

	/** A runner may go on calling for as long as it likes. */
	private static final int MAX_OBJECTS = 200;

	private static final int MAX_NAMED = 3;

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/** The parts of these change with each use. */
	private static final List<Class<?>> ALWAYS_CHANGING = List.of(Executor.class, DataSource.class);

	private final String beanName;

	private final InstanceHolders holders;

	private final ReloadableBeanServices services;

	private final List<Part> parts = new ArrayList<>();

	/** What runners have got, each with the call that gave it. */
	private final Map<Object, Call> results = new IdentityHashMap<>();

	/** The calls of which it is not known whether a later instance would miss them. */
	private final Set<String> inDoubt = new LinkedHashSet<>();

	ReturnedObjects(String beanName, InstanceHolders holders, ReloadableBeanServices services) {
		this.beanName = beanName;
		this.holders = holders;
		this.services = services;
	}

	/**
	 * Note the result of a call, if it is a part of the instance itself.
	 */
	synchronized void addIfPart(HoldingCode holder, String called, Object instance, Object result) {
		boolean known = this.parts.stream().anyMatch((part) -> part.object() == result);
		if (known || this.parts.size() >= MAX_OBJECTS
				|| ALWAYS_CHANGING.stream().anyMatch((type) -> type.isInstance(instance))
				|| !HeldObjects.inFieldsOf(instance).contains(result)) {
			return;
		}
		Set<Object> singletons = HeldObjects.singletons(this.services.beanFactory());
		if (!singletons.contains(result)) {
			this.parts.add(new Part(holder, called, result, stateOf(result, singletons)));
		}
	}

	/**
	 * Note what a runner, or a listener to the ready event, has got.
	 */
	synchronized void addResultOfRunner(HoldingCode runner, String called, Object result) {
		if (this.results.size() < MAX_OBJECTS) {
			this.results.putIfAbsent(result, new Call(runner, called));
		}
		addDoubt(runner, called);
	}

	synchronized void addDoubt(HoldingCode caller, String called) {
		if (this.inDoubt.size() < MAX_NAMED) {
			this.inDoubt.add(caller.name() + " " + called);
		}
	}

	/**
	 * Tell the log of the calls that may have outlived the instance that is being
	 * replaced.
	 */
	synchronized void warnOfDoubts(String description) {
		if (!this.inDoubt.isEmpty()) {
			logger.warn("On the replaced instance of " + description + ", " + String.join(", and ", this.inDoubt)
					+ ". Whatever was kept or set in that way does not pass to the new instance.");
			this.inDoubt.clear();
		}
	}

	/**
	 * Tell the bean's holders what has become of the objects, and forget them.
	 */
	synchronized void findChangedAndKept() {
		if (this.parts.isEmpty() && this.results.isEmpty()) {
			return;
		}
		Set<Object> singletons = HeldObjects.singletons(this.services.beanFactory());
		for (Part part : this.parts) {
			if (!stateOf(part.object(), singletons).changesSince(part.state()).isEmpty()) {
				this.holders.stopFollowing(part.holder().name() + " " + part.called()
						+ " and what it got has changed since, which a later instance would lack");
			}
		}
		if (!this.results.isEmpty()) {
			forEachHeldObject((holderName, held) -> {
				Call call = this.results.get(held);
				if (call != null && !singletons.contains(held) && isKeptBy(holderName, call, held)) {
					this.holders.addKeptResult(call.runner(), call.called(), held);
					this.inDoubt.remove(call.runner().name() + " " + call.called());
				}
			});
		}
		this.parts.clear();
		this.results.clear();
	}

	/**
	 * Any bean may have the same constant, so a value counts only in the runner itself.
	 */
	private boolean isKeptBy(String holderName, Call call, Object held) {
		Object holder = Objects.requireNonNull(this.services.beanFactory().getSingleton(holderName));
		return !ObservingCallHandler.isValue(held)
				|| ClassUtils.getUserClass(holder).getName().equals(call.runner().name());
	}

	/**
	 * Find the application's beans that keep a cache of a manager. They often take it at
	 * its first use, on a thread that nobody watches.
	 */
	void findKeptCaches(Object instance) {
		if (!(instance instanceof CacheManager)) {
			return;
		}
		Set<Object> ownParts = HeldObjects.of(instance);
		ReloadableDefinitions reloadable = ReloadableDefinitions.of(this.services.beanFactory());
		forEachHeldObject((holderName, held) -> {
			if (held instanceof Cache && ownParts.contains(held) && !reloadable.contains(holderName)) {
				this.holders.addKeptResult(new HoldingCode(this.services.describe(holderName), holderName),
						"called getCache()", held);
			}
		});
	}

	/**
	 * Visit what each of the application's singletons holds, with that one's name. This
	 * bean's proxy is left out, since it has the fields of its instance.
	 */
	private void forEachHeldObject(BiConsumer<String, Object> visitor) {
		HeldObjects.singletonsByName(this.services.beanFactory()).forEach((name, singleton) -> {
			if (this.services.application().contains(singleton.getClass()) && !name.equals(this.beanName)) {
				HeldObjects.of(singleton).forEach((held) -> visitor.accept(name, held));
			}
		});
	}

	private static FieldSnapshot stateOf(Object part, Set<Object> singletons) {
		return new FieldSnapshot(part, (inner) -> !singletons.contains(inner), false);
	}

	private record Part(HoldingCode holder, String called, Object object, FieldSnapshot state) {

	}

	private record Call(HoldingCode runner, String called) {

	}

}
