package dev.liveconf.reload.library;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.Subscription;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.config.MeterFilter;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;

/**
 * Has the gauges that a bean registers while it is built show the instance in force. The
 * same goes for function counters and function timers. All instances share any other
 * meter.
 * <p>
 * A registry keeps the first gauge of a name, and drops any later one. So the gauges of
 * the instance in force step aside while a successor is built, and those of the successor
 * are put away until it takes over. A gauge cannot be added to a registry again, so what
 * is put back is a new one that reads it.
 */
final class OwnMeters implements InstanceHandler, BeanPostProcessor, StartupOnly {

	/**
	 * A pool may register these at any time, so {@link HikariMeters} moves them.
	 */
	private static final String OF_HIKARI = "hikaricp.";

	/**
	 * The meters of each instance, by its inputs.
	 */
	private final Map<BeanInputs, List<OwnMeter>> meters = Collections.synchronizedMap(new WeakHashMap<>());

	private final Set<BeanInputs> hidden = Collections.newSetFromMap(new WeakHashMap<>());

	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (bean instanceof MeterRegistry registry) {
			Recorder recorder = new Recorder(registry);
			registry.config().meterFilter(recorder).onMeterAdded(recorder::added);
		}
		return bean;
	}

	@Override
	public Subscription building(CreatedBean current, BeanInputs inputs) {
		hide(current.inputs());
		return () -> {
			hide(inputs);
			show(current.inputs());
		};
	}

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		hide(former.inputs());
		show(next.inputs());
	}

	@Override
	public synchronized void destroyed(CreatedBean other, CreatedBean current) {
		if (!other.hasBeenInForce()) {
			// A counter with a tag that only this one had would stay for good.
			this.meters.getOrDefault(other.inputs(), List.of())
				.stream()
				.filter(OwnMeter::isUnused)
				.forEach(OwnMeter::remove);
		}
		if (!this.hidden.contains(current.inputs())) {
			show(current.inputs());
		}
	}

	private synchronized void hide(BeanInputs owner) {
		this.hidden.add(owner);
		gaugesOf(owner).forEach(OwnMeter::remove);
	}

	private synchronized void show(BeanInputs owner) {
		this.hidden.remove(owner);
		// One bean may be built in the middle of another, which must not get these.
		BeanCreation.outside(() -> gaugesOf(owner).forEach(OwnMeter::register));
	}

	private List<OwnMeter> gaugesOf(BeanInputs owner) {
		return this.meters.getOrDefault(owner, List.of()).stream().filter(OwnMeter::readsAnObject).toList();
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
			if (owner() != null && !isDerived(id)) {
				this.asked.set(id);
			}
			return id;
		}

		void added(Meter meter) {
			if (isDerived(meter.getId())) {
				return;
			}
			BeanInputs owner = owner();
			Meter.Id id = this.asked.get();
			this.asked.remove();
			if (owner != null && id != null && !id.getName().startsWith(OF_HIKARI)) {
				OwnMeters.this.meters.computeIfAbsent(owner, (absent) -> new CopyOnWriteArrayList<>())
					.add(new OwnMeter(this.registry, id, meter));
			}
		}

		/**
		 * A timer's percentiles are gauges that come and go with it.
		 */
		private static boolean isDerived(Meter.Id id) {
			return id.syntheticAssociation() != null;
		}

		private static @Nullable BeanInputs owner() {
			BeanCreation creation = BeanCreation.current();
			return (creation != null) ? creation.inputs() : null;
		}

	}

}
