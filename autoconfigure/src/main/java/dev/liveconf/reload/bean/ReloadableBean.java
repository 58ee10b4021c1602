package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.Subscription;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.type.StartupRoles;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.proxy.ProxyType;
import dev.liveconf.reload.proxy.ReloadableProxy;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationListener;
import org.springframework.context.Lifecycle;
import org.springframework.util.Assert;

/**
 * A {@link Reloadable} bean that is not a properties type. Exactly one of its instances
 * is in force.
 * <p>
 * The container creates the first instance as it creates any bean, so the annotation
 * changes nothing until an edit. This class takes that instance over when the last
 * post-processor has seen it, and gives the container a proxy in its place. It has the
 * later instances built, hands the jobs, listeners and lifecycle of each to the next, and
 * destroys all of them.
 * <p>
 * One transaction at a time builds and replaces, and shutdown may come at any moment. No
 * lock is held while the application's code runs.
 */
public final class ReloadableBean implements DisposableBean {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final String name;

	private final Class<?> declaredType;

	private final ReloadableBeanServices services;

	private final InstanceHolders holders;

	private final ReturnedObjects returnedObjects;

	private final InstanceListeners listeners;

	private final LifecycleHandover lifecycle;

	private final ContainerSetUpCalls setUpCalls = new ContainerSetUpCalls();

	private final StartupTraits firstTraits;

	/**
	 * Whether the first instance was there when the container called its singletons back.
	 */
	private final boolean eager;

	/**
	 * The type of the container's singleton, unless the bean has a scope in place of
	 * that.
	 */
	private volatile @Nullable ProxyType proxyType;

	private volatile @Nullable Object proxy;

	private volatile CreatedBean current;

	/**
	 * What the instance in force held once it had started, until a loss has been logged.
	 */
	private volatile @Nullable FieldSnapshot started;

	/** The steps of the instance in force, if one of them has not ended well. */
	private volatile @Nullable HandoverSteps incomplete;

	private boolean hasLifecycle;

	private volatile boolean closed;

	/**
	 * Put the first instance in force.
	 */
	public ReloadableBean(String name, Class<?> declaredType, CreatedBean.Creation first, BeanInputs inputs,
			ReloadableBeanServices services) {
		this.name = name;
		this.eager = !services.creations().isComplete();
		this.declaredType = declaredType;
		this.services = services;
		this.current = new CreatedBean(name, first, inputs,
				() -> services.generations().current().values().secrets().redactor(), services.beanFactory());
		this.current.markInForce();
		this.holders = new InstanceHolders(name, services);
		this.returnedObjects = new ReturnedObjects(name, this.holders, services);
		this.listeners = new InstanceListeners(services.context(), this.current, this::current);
		this.lifecycle = new LifecycleHandover(name, services, this::isInForce);
		this.firstTraits = StartupTraits.of(this.current, declaredType);
		services.generations().add(new BeanInstance(this, inputs, this.current));
		services.tellHandlers(this.current, (handler) -> handler.created(this.current));
	}

	String name() {
		return this.name;
	}

	CreatedBean current() {
		return this.current;
	}

	InstanceHolders holders() {
		return this.holders;
	}

	ReturnedObjects returnedObjects() {
		return this.returnedObjects;
	}

	InstanceListeners listeners() {
		return this.listeners;
	}

	LifecycleHandover lifecycle() {
		return this.lifecycle;
	}

	ContainerSetUpCalls setUpCalls() {
		return this.setUpCalls;
	}

	SideEffects effectsOf(Class<?> instanceClass) {
		return this.services.effects().ofBean(this.name, instanceClass);
	}

	/**
	 * Return the readers that do not follow this bean.
	 */
	public List<InstanceHolder> staleReaders() {
		return this.holders.all();
	}

	/**
	 * Keep the first instance for good, and tell the log why.
	 */
	public void stopFollowing(String reason) {
		this.holders.stopFollowing(reason);
	}

	boolean canFollow(EffectiveValues values) {
		this.returnedObjects.findChangedAndKept();
		this.returnedObjects.findKeptCaches(this.current.target());
		return !this.holders.hasStoppedFollowing()
				&& this.services.handlers().get().stream().allMatch((handler) -> handler.canFollow(this.name, values));
	}

	/**
	 * Return the proxy that the container keeps as the singleton.
	 */
	public Object createProxy(ProxyType type) {
		Object created = ReloadableProxy.create(type, this.name, this.services.generations(),
				ObservingCallHandler::isAlwaysHandled,
				new ObservingCallHandler(this,
						new OtherClassCallHandler(this.name, this.declaredType, type, currentLifecycle()),
						this.services));
		this.proxyType = type;
		this.proxy = created;
		// The container has just made the instance a listener, and will find the proxy
		// too.
		if (this.current.isOwned() && this.current.value() instanceof ApplicationListener<?> listener) {
			this.services.context().removeApplicationListener(listener);
			this.services.context().addApplicationListener((ApplicationListener<?>) created);
		}
		return created;
	}

	/**
	 * Do for a bean without a proxy what the container does only for singletons.
	 */
	public void createdInScope() {
		this.listeners.prepareItself(this.current, isCalledAsListener(this.current));
		activate(this.current);
	}

	/**
	 * Return the instance in force for a look-up of a bean without a proxy.
	 */
	public Object handOut() {
		this.holders.addCallerOfLookUp(this.declaredType);
		return Objects.requireNonNull(this.services.generations().read(this.name));
	}

	public void afterSingletonsInstantiated() {
		if (this.current.isOwned() && this.current.value() instanceof SmartInitializingSingleton initializing) {
			initializing.afterSingletonsInstantiated();
		}
	}

	/**
	 * Note that the container has started its lifecycle beans.
	 */
	public void contextStarted() {
		this.lifecycle.started(this.current.lifecycle());
		this.started = this.services.stateOf(this.current, true);
	}

	CreatedBean build(BeanInputs inputs, EffectiveValues values) {
		List<CreatedBean> alive = new ArrayList<>(this.services.replaced().of(this.name));
		alive.add(this.current);
		Supplier<Redactor> redactor = () -> this.services.generations()
			.current()
			.values()
			.secrets()
			.redactor()
			.and(values.secrets().redactor());
		BeanRebuilder rebuilder = new BeanRebuilder(this.name, this.services, this::release);
		List<Subscription> building = new ArrayList<>();
		this.services.tellHandlers(this.current, (handler) -> building.add(handler.building(this.current, inputs)));
		try {
			return Objects.requireNonNull(this.services.environment()
				.withValues(values,
						() -> rebuilder.create(inputs, redactor, alive, (created) -> finish(created, values))));
		}
		finally {
			building.forEach(Subscription::close);
		}
	}

	/**
	 * Do for a later instance what start-up did for the first after it was created.
	 */
	private void finish(CreatedBean created, EffectiveValues values) {
		ProxyType type = this.proxyType;
		Assert.isTrue(this.declaredType.isInstance(created.value()) || (type != null && type.fits(created.value())),
				() -> "It must be a " + this.declaredType.getName() + ", but is a "
						+ created.value().getClass().getName());
		if (created.isOwned()) {
			this.listeners.prepare(created, isCalledAsListener(created));
			created.jobs().check();
			this.setUpCalls.replay(this.proxy, created.value());
			if (this.eager && created.value() instanceof SmartInitializingSingleton initializing) {
				initializing.afterSingletonsInstantiated();
			}
			this.services.handlers().get().forEach((handler) -> handler.check(created, values));
			this.holders.successorProcessed();
		}
	}

	private boolean isCalledAsListener(CreatedBean created) {
		ProxyType type = this.proxyType;
		return ApplicationListener.class.isAssignableFrom(this.declaredType)
				|| (type != null && type.isA(ApplicationListener.class) && type.fits(created.value()));
	}

	void replace(BeanInstance instance, DefaultConfigSnapshot formerGeneration, CommitSteps commit) {
		CreatedBean next = instance.created();
		CreatedBean former = swap(next);
		if (former == null) {
			release(next);
		}
		if (former == null || former == next) {
			return;
		}
		AtomicReference<@Nullable String> shortfall = new AtomicReference<>();
		HandoverSteps steps = new HandoverSteps(instance.description(), (applied) -> {
			if (isInForce(next)) {
				this.holders.handedOver(formerGeneration, applied ? shortfall.get() : "failed to apply the change");
			}
		});
		// Stopping changes an instance too, so this comes first.
		AtomicBoolean watchesState = new AtomicBoolean();
		steps.add(() -> watchesState.set(!hasLostState(former)));
		steps.add(() -> handOver(former, next));
		this.lifecycle.handOver(former, next, steps);
		steps.addRepeatable(() -> {
			this.services.handlers().get().forEach((handler) -> handler.started(next));
			shortfall.set(findShortfall(next));
		});
		steps.add(() -> this.started = watchesState.get() ? this.services.stateOf(next, true) : null);
		steps.run(commit);
		this.incomplete = steps.isComplete() ? null : steps;
		prepareDestruction(former);
		this.services.replaced().add(former);
	}

	void catchUp(CommitSteps commit) {
		HandoverSteps steps = this.incomplete;
		if (steps == null || this.closed) {
			return;
		}
		steps.retry(commit);
		if (steps.isComplete()) {
			this.incomplete = null;
			// The instance has only now started.
			this.started = (this.started != null) ? this.services.stateOf(this.current, true) : null;
		}
	}

	private boolean isInForce(CreatedBean instance) {
		return this.current == instance && !this.closed;
	}

	/**
	 * Return the instance that was in force, unless the bean has been destroyed.
	 */
	private synchronized @Nullable CreatedBean swap(CreatedBean next) {
		if (this.closed) {
			return null;
		}
		CreatedBean former = this.current;
		this.current = next;
		next.markInForce();
		this.services.replaced().remove(next);
		return former;
	}

	private void handOver(CreatedBean former, CreatedBean next) {
		this.returnedObjects.warnOfDoubts(this.services.describe(this.name));
		silence(former);
		activate(next);
		this.services.tellHandlers(next, (handler) -> handler.replaced(former, next));
		if (next.isOwned() && isInForce(next)) {
			next.jobs().start();
		}
	}

	/**
	 * Tell the log, once for each bean, of what a replaced instance had gathered.
	 * @return whether there is no need to look at later instances
	 */
	private boolean hasLostState(CreatedBean former) {
		FieldSnapshot atItsStart = this.started;
		if (atItsStart == null || !former.isOwned()
				|| !this.services.application().contains(former.target().getClass())) {
			return true;
		}
		List<String> changed = this.services.stateOf(former, true).changesSince(atItsStart);
		if (!changed.isEmpty()) {
			logger.warn("The replaced instance of " + this.services.describe(this.name)
					+ " had changed since it started, in: " + String.join(", ", changed)
					+ ". A new instance starts without that. Keep what must last in another bean.");
		}
		return !changed.isEmpty();
	}

	private @Nullable String findShortfall(CreatedBean next) {
		if (this.holders.role() == ReloadableDefinitions.Role.SETTINGS_CARRIER) {
			return null;
		}
		for (InstanceHandler handler : this.services.handlers().get()) {
			String shortfall = handler.shortfallOf(next);
			if (shortfall != null) {
				return shortfall;
			}
		}
		String reason = next.isOwned() ? StartupRoles.whyNotReloadable(next.target().getClass()) : null;
		return (reason != null) ? "has a new class that needs a start-up, because " + reason
				: this.firstTraits.shortfallOf(StartupTraits.of(next, this.declaredType));
	}

	/**
	 * End what would call an instance. A call in progress finishes.
	 */
	private void silence(CreatedBean instance) {
		instance.inputs().unsubscribe();
		if (instance.isOwned()) {
			instance.jobs().cancel();
		}
	}

	private void activate(CreatedBean instance) {
		this.listeners.activate(instance);
		if (instance.lifecycle() != null && !this.hasLifecycle && !(this.proxy instanceof Lifecycle)) {
			this.hasLifecycle = true;
			this.services.beanFactory().registerSingleton(this.name + "#lifecycle", currentLifecycle());
		}
	}

	private CurrentLifecycle currentLifecycle() {
		return new CurrentLifecycle(() -> this.current, this.services);
	}

	void discard(BeanInstance instance) {
		instance.inputs().unsubscribe();
		release(instance.created());
	}

	private void release(CreatedBean unused) {
		if (unused != this.current && !this.services.replaced().of(this.name).contains(unused)) {
			prepareDestruction(unused);
			this.services.replaced().destroy(unused);
		}
	}

	private void prepareDestruction(CreatedBean other) {
		this.setUpCalls.undoWhenDestroyed(other);
		other.surroundDestruction((destroy) -> {
			this.services.tellHandlers(other, (handler) -> handler.destroying(other, this.current));
			destroy.run();
			if (!this.closed) {
				this.services.tellHandlers(other, (handler) -> handler.destroyed(other, this.current));
			}
		});
	}

	@Override
	public void destroy() {
		synchronized (this) {
			this.closed = true;
		}
		if (this.proxy instanceof ApplicationListener<?> listener) {
			this.services.context().removeApplicationListener(listener);
		}
		silence(this.current);
		this.services.replaced().destroy(this.services.replaced().of(this.name));
		if (this.current.isStarting()) {
			// Its destroy method may want a lock that its start() holds.
			this.services.replaced().destroy(this.current);
		}
		else {
			this.current.destroy();
		}
	}

}
