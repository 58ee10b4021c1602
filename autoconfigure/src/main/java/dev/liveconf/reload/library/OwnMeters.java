package dev.liveconf.reload.library;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.LiveConfig;
import dev.liveconf.Subscription;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Has the gauges that a bean registers show the instance in force. The same goes for
 * function counters and function timers. All instances share any other meter.
 * <p>
 * A registry keeps the first gauge of a name, and drops any later one. So the gauges of
 * the instance in force step aside while a successor is built, and those of the successor
 * are put away until it takes over. A gauge cannot be added to a registry again, so what
 * is put back is a new one that reads it.
 * <p>
 * A gauge is an instance's own if it is registered while the instance is built, or later
 * by the bean's class itself. One that another singleton registers on its behalf passes
 * to a successor that does not register it again.
 */
final class OwnMeters implements InstanceHandler, BeanPostProcessor, StartupOnly {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * A pool may register these at any time, so {@link HikariMeters} moves them.
	 */
	private static final String OF_HIKARI = "hikaricp.";

	private final ConfigurableListableBeanFactory beanFactory;

	private final Map<String, CreatedBean> inForce = new ConcurrentHashMap<>();

	/**
	 * The meters of each instance, by its inputs.
	 */
	private final Map<BeanInputs, List<OwnMeter>> meters = Collections.synchronizedMap(new WeakHashMap<>());

	private final Set<BeanInputs> hidden = Collections.newSetFromMap(new WeakHashMap<>());

	OwnMeters(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (bean instanceof MeterRegistry registry) {
			Recorder recorder = new Recorder(registry);
			registry.config().meterFilter(recorder).onMeterAdded(recorder::added);
		}
		return bean;
	}

	@Override
	public void created(CreatedBean first) {
		this.inForce.put(first.beanName(), first);
	}

	@Override
	public Subscription building(CreatedBean current, BeanInputs inputs) {
		hide(current.inputs());
		return () -> built(current.beanName(), inputs);
	}

	/**
	 * A build that has hung may end after another instance has come into force.
	 */
	private synchronized void built(String beanName, BeanInputs successor) {
		BeanInputs current = Objects.requireNonNull(this.inForce.get(beanName)).inputs();
		// A singleton keeps what it has added, even for an instance that is never in
		// force.
		metersOf(successor)
			.removeIf((meter) -> meter.shared() && metersOf(current).stream().noneMatch(meter::isSameAs));
		hide(successor);
		show(current);
	}

	@Override
	public synchronized void replaced(CreatedBean former, CreatedBean next) {
		this.inForce.put(next.beanName(), next);
		hide(former.inputs());
		List<OwnMeter> own = metersOf(next.inputs());
		for (OwnMeter meter : metersOf(former.inputs())) {
			if ((meter.shared() || !meter.readsAnObject()) && own.stream().noneMatch(meter::isSameAs)) {
				own.add(meter);
			}
		}
		show(next.inputs());
	}

	@Override
	public synchronized void destroying(CreatedBean other, CreatedBean current) {
		if (!this.hidden.contains(current.inputs())) {
			metersOf(current.inputs()).removeIf((meter) -> !meter.isRegistered());
		}
	}

	@Override
	public synchronized void destroyed(CreatedBean other, CreatedBean current) {
		if (!other.hasBeenInForce()) {
			// A counter with a tag that only this one had would stay for good.
			metersOf(other.inputs()).stream().filter(OwnMeter::isUnused).forEach(OwnMeter::remove);
		}
		for (OwnMeter meter : metersOf(current.inputs())) {
			if (!meter.readsAnObject() && !meter.isRegistered()) {
				metersOf(current.inputs()).remove(meter);
				logger.warn("An instance of the bean '" + other.beanName() + "' has removed the meter "
						+ meter.id().getName()
						+ " when it was destroyed. All instances share it, so what the one in force records there is lost. Leave it in the registry.");
			}
		}
		if (!this.hidden.contains(current.inputs())) {
			show(current.inputs());
		}
	}

	/**
	 * A gauge that the application has removed is forgotten.
	 */
	private synchronized void hide(BeanInputs owner) {
		if (this.hidden.add(owner)) {
			metersOf(owner).removeIf((meter) -> meter.readsAnObject() && !meter.remove());
		}
	}

	private synchronized void show(BeanInputs owner) {
		this.hidden.remove(owner);
		// One bean may be built in the middle of another, which must not get these.
		BeanCreation
			.outside(() -> metersOf(owner).stream().filter(OwnMeter::readsAnObject).forEach(OwnMeter::register));
	}

	private List<OwnMeter> metersOf(BeanInputs owner) {
		return this.meters.computeIfAbsent(owner, (absent) -> new CopyOnWriteArrayList<>());
	}

	/**
	 * Sees what one registry is asked for. As its first filter, it knows an id before any
	 * other has renamed it.
	 */
	private final class Recorder implements MeterFilter {

		@SuppressWarnings("ThreadLocalUsage") // Each registry has its own.
		private final ThreadLocal<Meter.@Nullable Id> asked = new ThreadLocal<>();

		private final MeterRegistry registry;

		Recorder(MeterRegistry registry) {
			this.registry = registry;
		}

		@Override
		public Meter.Id map(Meter.Id id) {
			if (!isDerived(id)) {
				this.asked.set(id);
			}
			return id;
		}

		void added(Meter meter) {
			if (isDerived(meter.getId())) {
				return;
			}
			Meter.Id id = this.asked.get();
			this.asked.remove();
			// Under this lock, it is only a gauge that is being put back.
			if (id == null || id.getName().startsWith(OF_HIKARI) || Thread.holdsLock(OwnMeters.this)) {
				return;
			}
			BeanCreation creation = BeanCreation.current();
			BeanInputs building = (creation != null) ? creation.inputs() : null;
			if (creation != null && building != null) {
				add(building, new OwnMeter(this.registry, id, meter,
						MeterCallers.includeOtherSingleton(OwnMeters.this.beanFactory, creation.beanName())));
			}
			else {
				addIfOfInstanceInForce(new OwnMeter(this.registry, id, meter, false));
			}
		}

		private void addIfOfInstanceInForce(OwnMeter meter) {
			Class<?> caller = meter.readsAnObject() ? MeterCallers.direct() : null;
			List<CreatedBean> owners = OwnMeters.this.inForce.values()
				.stream()
				.filter((bean) -> ClassUtils.getUserClass(bean.target()) == caller)
				.toList();
			if (owners.size() == 1) {
				add(owners.get(0).inputs(), meter);
			}
		}

		private void add(BeanInputs owner, OwnMeter meter) {
			metersOf(owner).removeIf(meter::isSameAs);
			metersOf(owner).add(meter);
		}

		/**
		 * A timer's percentiles are gauges that come and go with it.
		 */
		private static boolean isDerived(Meter.Id id) {
			return id.syntheticAssociation() != null;
		}

	}

}
