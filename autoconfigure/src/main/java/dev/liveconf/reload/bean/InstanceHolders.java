package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.usage.InstanceKeys;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.Lifecycle;

/**
 * Knows who does not follow one {@link Reloadable} bean, and tells the log of each once.
 * <p>
 * Whoever only holds the bean's proxy or its {@link Live} follows. But code that is
 * handed an instance itself keeps that instance, and a singleton keeps what it takes from
 * one while it is created. Such a holder is a reader of all the instance's keys that does
 * not follow. If it may use the instance again, that stays open until shutdown.
 * <p>
 * The bean is <em>listed</em> if it cannot move on at all. It then keeps its instance,
 * and is its own holder. Any thread may call this class.
 */
final class InstanceHolders {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final String beanName;

	private final BeanServices services;

	private final Map<String, InstanceHolder> byName = new ConcurrentSkipListMap<>();

	private final AtomicBoolean listed = new AtomicBoolean();

	private final Set<String> changers = ConcurrentHashMap.newKeySet();

	/**
	 * Stands for the bean while its instance in force could not take over in full.
	 */
	private volatile @Nullable InstanceHolder incompleteHandover;

	InstanceHolders(String beanName, BeanServices services) {
		this.beanName = beanName;
		this.services = services;
	}

	List<InstanceHolder> all() {
		List<InstanceHolder> all = new ArrayList<>(this.byName.values());
		InstanceHolder handover = this.incompleteHandover;
		if (handover != null) {
			all.add(handover);
		}
		return all;
	}

	boolean isListed() {
		return this.listed.get();
	}

	/**
	 * Keep the instance in force for good.
	 */
	void list(String reason) {
		if (!this.listed.getAndSet(true)) {
			ReloadableDefinitions.warn(this.services.beanFactory(), this.beanName, reason);
			add(this.services.describe(this.beanName), this.beanName, null);
			keepOpen();
		}
	}

	/**
	 * Return the name of whoever would keep what this thread takes from a proxy now: the
	 * singleton that it is creating, or the code that it runs to start the application.
	 */
	@Nullable Holder findCopier() {
		BeanCreation creation = BeanCreation.current();
		if (creation == null) {
			return this.services.creations().isStarting() ? new Holder(Callers.ofCall().getName(), null) : null;
		}
		String singleton = (creation.follows() || creation.isChoosing()) ? null : creation.enclosingSingleton();
		return (singleton != null) ? new Holder(this.services.describe(singleton), singleton) : null;
	}

	/**
	 * Note that a holder has taken something from the instance in force.
	 * @param how such as {@code called size()}
	 * @param usesInstance whether what it took may use the instance later
	 */
	void copied(Holder holder, String how, boolean usesInstance) {
		if (usesInstance) {
			keepOpen();
		}
		String advice = isApplications(holder) ? "Ask the bean at each use, or add @Reloadable to this one too." : null;
		warnOnce(holder, how + " while it was being set up, and keeps what it got", advice);
	}

	/**
	 * Note that the bean which this thread is creating has changed the instance in force.
	 */
	void changedByReloadable(String how) {
		BeanCreation creation = BeanCreation.current();
		if (creation != null && creation.follows() && !creation.beanName().equals(this.beanName)
				&& this.changers.add(creation.beanName())) {
			logger.warn("@Reloadable " + this.services.describe(creation.beanName()) + " " + how
					+ " while it was built, and so changed " + this.services.describe(this.beanName)
					+ ". It does that at each rebuild, perhaps also for a dry run or a rejected edit. Inject it into that bean instead.");
		}
	}

	void takenFromLive() {
		Holder holder = findCopier();
		if (holder != null) {
			copied(holder, "called Live.get()", true);
		}
	}

	/**
	 * Note that the container is handing out the instance in force itself.
	 * @param type the bean's type, which can have no proxy
	 */
	void handingOut(Class<?> type) {
		BeanCreation creation = BeanCreation.current();
		Class<?> caller = (creation != null && creation.follows()) ? null : Callers.ofLookUp();
		if (caller == null) {
			return;
		}
		keepOpen();
		String singleton = (creation != null) ? creation.enclosingSingleton() : null;
		if (singleton == null && creation != null && creation.isOfOtherThan(this.beanName)) {
			// A prototype or a scoped bean follows from its next instance.
			return;
		}
		Holder holder = new Holder((singleton != null) ? this.services.describe(singleton) : caller.getName(),
				singleton);
		String got = "got the instance itself, since " + type.getSimpleName() + " " + ProxyableTypes.whyNoProxy(type);
		Lifecycle lifecycle = current().created().lifecycle();
		if (lifecycle != null && !(lifecycle instanceof Executor)) {
			list(holder.name() + " " + got + ", and would be left with one that has stopped");
		}
		else {
			warnOnce(holder, got, isApplications(holder) ? "Inject Live<" + type.getSimpleName() + "> instead." : null);
		}
	}

	private boolean isApplications(Holder holder) {
		ApplicationCode application = this.services.application();
		return (holder.beanName() != null) ? application.declares(holder.beanName())
				: application.hasPackageOf(holder.name());
	}

	private void warnOnce(Holder holder, String what, @Nullable String advice) {
		if (add(holder.name(), holder.beanName(), advice)) {
			logger.warn(holder.name() + " does not follow @Reloadable " + this.services.describe(this.beanName)
					+ ", because it " + what + ". Changes to that bean's keys need a restart."
					+ ((advice != null) ? " " + advice : ""));
		}
	}

	private boolean add(String name, @Nullable String holderBean, @Nullable String advice) {
		DefaultConfigSnapshot snapshot = this.services.generations().current();
		return !this.byName.containsKey(name)
				&& this.byName.putIfAbsent(name, new InstanceHolder(new KeyReader(name, false, advice), holderBean,
						snapshot.keysOf(current()), snapshot.deferredValues())) == null;
	}

	/**
	 * The instance in force may use those that it was built from.
	 */
	private void keepOpen() {
		for (ReloadableInstance each : this.services.generations().current().withSources(current())) {
			if (each instanceof BeanInstance instance) {
				instance.created().keepOpen();
			}
		}
	}

	private BeanInstance current() {
		return (BeanInstance) Objects.requireNonNull(this.services.generations().current().instance(this.beanName));
	}

	/**
	 * Note how the instance in force has taken over.
	 * @param former the generation of the instance before it
	 * @param shortfall what is not as after a cold start, if anything
	 */
	void handedOver(DefaultConfigSnapshot former, @Nullable String shortfall) {
		if (shortfall == null) {
			this.incompleteHandover = null;
			return;
		}
		InstanceHolder earlier = this.incompleteHandover;
		InstanceKeys keys = this.services.generations()
			.current()
			.keysOf(current(), Objects.requireNonNull(former.instance(this.beanName)));
		this.incompleteHandover = new InstanceHolder(new KeyReader(current().description(), false, shortfall), null,
				keys, (earlier != null) ? earlier.values() : former.deferredValues());
	}

	/**
	 * Someone who keeps something.
	 *
	 * @param name where to find it in the code
	 * @param beanName the singleton that it is, if it is one
	 */
	record Holder(String name, @Nullable String beanName) {
	}

}
