package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.model.code.OwnFields;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.HeldValue;
import dev.liveconf.model.usage.HoldingCode;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.usage.InstanceKeys;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.Cache;

/**
 * Knows who does not follow one {@link Reloadable} bean, and tells the log of each once.
 * <p>
 * Whoever only holds the bean's proxy or its {@link Live} follows. But code that is
 * handed an instance itself keeps that instance, and a singleton keeps what it takes from
 * one while it is created. Such a <em>holder</em> is a reader of all the instance's keys
 * that does not follow. If it may use the instance again, that stays open until shutdown.
 * <p>
 * The bean itself {@link #stopFollowing stops following} if a later instance would lack
 * something. It then keeps the instance in force, and is its own holder. Any thread may
 * call this class.
 */
final class InstanceHolders {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_NAMED = 3;

	private static final String POST_PROCESSOR_HINT = "Have it keep the bean's name, and ask the bean factory at each use.";

	private final String beanName;

	private final ReloadableBeanServices services;

	private final Map<String, InstanceHolder> byName = new ConcurrentSkipListMap<>();

	private final AtomicBoolean stoppedFollowing = new AtomicBoolean();

	private final Set<String> changers = ConcurrentHashMap.newKeySet();

	/**
	 * They stand for the bean while its instance in force could not take over in full.
	 * What still runs may be any former instance, so one has the values of the first that
	 * was not replaced in full, and one those of the last.
	 */
	private volatile List<InstanceHolder> incompleteHandovers = List.of();

	private volatile List<BeanPostProcessor> postProcessors = List.of();

	InstanceHolders(String beanName, ReloadableBeanServices services) {
		this.beanName = beanName;
		this.services = services;
	}

	List<InstanceHolder> all() {
		List<InstanceHolder> all = new ArrayList<>(this.byName.values());
		all.addAll(this.incompleteHandovers);
		return all;
	}

	boolean hasStoppedFollowing() {
		return this.stoppedFollowing.get();
	}

	/**
	 * Keep the instance in force for good.
	 */
	void stopFollowing(String reason) {
		if (!this.stoppedFollowing.getAndSet(true)) {
			ReloadableDefinitions.warn(this.services.beanFactory(), this.beanName, reason);
			add(new HoldingCode(this.services.describe(this.beanName), this.beanName), "keeps its first instance",
					null);
			keepOpen();
		}
	}

	/** Return whoever would keep what this thread takes from the bean now. */
	@Nullable HoldingCode findHolder() {
		return HoldingCode.ofThisThread(this.services.beanFactory(), this.services.creations());
	}

	/**
	 * Note that a holder has taken something from the instance in force.
	 * @param how such as {@code called size()}
	 * @param usesInstance whether what it took may use the instance later
	 */
	void addCopy(HoldingCode holder, String how, boolean usesInstance) {
		if (usesInstance) {
			keepOpen();
		}
		String hint = this.services.hints().forCopy(holder, "Ask the bean at each use.");
		warnOnce(holder, how + " while it was being set up, and keeps what it got", hint);
	}

	/**
	 * Note that a holder has the result of a call.
	 */
	void addKeptResult(HoldingCode holder, String called, @Nullable Object result) {
		if (result instanceof Cache) {
			stopFollowing(holder.name() + " keeps one of its caches, which would miss the evictions of the next");
		}
		else {
			addCopy(holder, called, !ObservingCallHandler.isValue(result));
		}
	}

	/**
	 * Note that a call has changed the instance in force.
	 */
	void stopForSetUp(HoldingCode holder, String called) {
		stopFollowing(holder.name() + " " + called + " to set it up, and a later instance would not get that call");
	}

	/**
	 * Note that the bean which this thread is creating has changed the instance in force.
	 */
	void warnOfChangeByReloadable(String how) {
		BeanCreation creation = BeanCreation.current();
		if (creation != null && creation.isReloadable() && !creation.beanName().equals(this.beanName)
				&& this.changers.add(creation.beanName())) {
			logger.warn("@Reloadable " + this.services.describe(creation.beanName()) + " " + how
					+ " while it was built, and so changed " + this.services.describe(this.beanName)
					+ ". It does that at each rebuild, perhaps also for a dry run or a rejected edit. Inject it into that bean instead.");
		}
	}

	/**
	 * Note the post-processors that have kept the first instance.
	 */
	void firstProcessed(KeepingPostProcessors keeping, Object target, Object advised) {
		this.postProcessors = keeping.find(target, advised);
		if (this.postProcessors.isEmpty()) {
			keeping.findRegistries(target, advised).forEach(this::warnOfRegistry);
		}
		for (BeanPostProcessor processor : this.postProcessors) {
			logger.warn("The post-processor " + processor.getClass().getName() + " keeps the instance of @Reloadable "
					+ this.services.describe(this.beanName)
					+ ". It is given each new one, even that of a dry run or a rejected edit, which is then destroyed. "
					+ POST_PROCESSOR_HINT);
		}
	}

	private void warnOfRegistry(String registry) {
		logger.warn("A post-processor has entered the instance of @Reloadable " + this.services.describe(this.beanName)
				+ " in " + this.services.describe(registry)
				+ ". It is given each new one, even that of a dry run or a rejected edit. Unless those are removed again, destroyed instances stay in use there, and no report says so. "
				+ POST_PROCESSOR_HINT);
	}

	/**
	 * Note that the post-processors have seen a successor. One that still has the
	 * instance in force is a holder.
	 */
	void successorProcessed() {
		CreatedBean instance = current().created();
		for (BeanPostProcessor processor : this.postProcessors) {
			if (KeepingPostProcessors.reaches(processor, instance.target(), instance.value())) {
				keepOpen();
				warnOnce(new HoldingCode(processor.getClass().getName(), null),
						"is a post-processor that keeps the instance which it was given", POST_PROCESSOR_HINT);
			}
		}
	}

	void addCallerOfLive() {
		HoldingCode holder = findHolder();
		if (holder != null) {
			addCopy(holder, "called Live.get()", true);
		}
	}

	/**
	 * Note that the container is handing out the instance in force itself.
	 * @param type the bean's type, which can have no proxy
	 */
	void addCallerOfLookUp(Class<?> type) {
		BeanCreation creation = BeanCreation.current();
		Class<?> caller = (creation != null && creation.isReloadable()) ? null : Callers.ofLookUp();
		String singleton = (creation != null) ? creation.enclosingSingleton() : null;
		if (caller == null || (singleton != null && onlyCallsFactoryMethod(singleton))) {
			return;
		}
		keepOpen();
		if (singleton == null && creation != null && creation.isOfOtherThan(this.beanName)) {
			// A prototype or a scoped bean follows from its next instance.
			return;
		}
		String name = (singleton != null) ? this.services.describe(singleton) : caller.getName();
		HoldingCode holder = new HoldingCode(name, singleton);
		if (role() == ReloadableDefinitions.Role.SETTINGS_CARRIER) {
			add(holder, "was built with the settings in the bean '" + this.beanName + "'",
					(singleton != null) ? this.services.hints().toRebuild(singleton) : null);
			return;
		}
		String got = "got the instance itself, since " + type.getSimpleName() + " " + ProxyableTypes.whyNoProxy(type);
		if (current().created().stopsWhenReplaced()) {
			stopFollowing(holder.name() + " " + got + ", and would be left with one that has stopped");
		}
		else {
			warnOnce(holder, got, this.services.hints()
				.forCopy(holder, "Inject Live<" + type.getSimpleName() + ">, and call get() at each use."));
		}
	}

	private void warnOnce(HoldingCode holder, String what, @Nullable String hint) {
		// Nobody has asked for one of Boot's clients by name, so an edit tells of its
		// holders.
		if (!add(holder, what, hint) || role() != ReloadableDefinitions.Role.DECLARED) {
			return;
		}
		if (this.byName.size() == MAX_NAMED + 1) {
			logger.warn("More beans do not follow @Reloadable " + this.services.describe(this.beanName)
					+ ". The effectiveconfig endpoint lists them.");
		}
		else if (this.byName.size() <= MAX_NAMED) {
			logger.warn(holder.name() + " does not follow @Reloadable " + this.services.describe(this.beanName)
					+ ", because it " + what + ". Changes to that bean's keys need a restart."
					+ ((hint != null) ? " " + hint : ""));
		}
	}

	private boolean add(HoldingCode holder, String reason, @Nullable String hint) {
		if (this.byName.containsKey(holder.name())) {
			return false;
		}
		DefaultConfigSnapshot snapshot = this.services.generations().current();
		KeyReader reader = holder.asReader(reason, snapshot.deferredValues());
		return this.byName.putIfAbsent(holder.name(),
				new InstanceHolder(reader.withHint(hint), snapshot.keysOf(current()))) == null;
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
	 * @param shortfall what is not as after a cold start, if anything, in words that go
	 * on from the bean's name
	 */
	void handedOver(DefaultConfigSnapshot former, @Nullable String shortfall) {
		if (shortfall == null) {
			this.incompleteHandovers = List.of();
			return;
		}
		List<InstanceHolder> earlier = this.incompleteHandovers;
		InstanceKeys keys = this.services.generations()
			.current()
			.keysOf(current(), Objects.requireNonNull(former.instance(this.beanName)));
		HeldValue held = HeldValue.of(shortfall, former.deferredValues());
		InstanceHolder latest = new InstanceHolder(
				KeyReader.holding(current().description(), KeyReader.Route.HANDOVER, null, held), keys);
		this.incompleteHandovers = earlier.isEmpty() ? List.of(latest) : List.of(earlier.get(0), latest);
	}

	ReloadableDefinitions.Role role() {
		return ReloadableDefinitions.of(this.services.beanFactory()).roleOf(this.beanName);
	}

	/**
	 * Return whether a bean comes from a method of this configuration class that uses
	 * none of its settings.
	 */
	private boolean onlyCallsFactoryMethod(String product) {
		ConfigurableListableBeanFactory beanFactory = this.services.beanFactory();
		Method factory = BeanClasses.factoryMethod(beanFactory, product);
		return factory != null && role() == ReloadableDefinitions.Role.SETTINGS_CARRIER
				&& this.beanName.equals(beanFactory.getMergedBeanDefinition(product).getFactoryBeanName())
				&& !OwnFields.areReadBy(factory);
	}

}
