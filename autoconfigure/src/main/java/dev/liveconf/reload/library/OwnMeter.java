package dev.liveconf.reload.library;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.StreamSupport;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.TimeGauge;

/**
 * A meter that one instance of a bean was the first to register.
 *
 * @param registry its registry
 * @param id what it was registered as, before any filter
 * @param meter the meter, which still reads the instance after it has been removed
 * @param shared whether another singleton registered it, which may not do so again for
 * the next instance
 */
record OwnMeter(MeterRegistry registry, Meter.Id id, Meter meter, boolean shared) {

	boolean readsAnObject() {
		return this.meter instanceof Gauge || this.meter instanceof FunctionCounter
				|| this.meter instanceof FunctionTimer;
	}

	/**
	 * Return whether it is one that instances share, and has recorded nothing.
	 */
	boolean isUnused() {
		return !readsAnObject() && StreamSupport.stream(this.meter.measure().spliterator(), false)
			.allMatch((measurement) -> measurement.getValue() == 0);
	}

	boolean isSameAs(OwnMeter other) {
		return this.registry == other.registry && this.id.equals(other.id);
	}

	boolean isRegistered() {
		return this.registry.getMeters().stream().anyMatch((each) -> each.getId().equals(this.meter.getId()));
	}

	/**
	 * Remove it, and return whether it was there.
	 */
	boolean remove() {
		return this.registry.removeByPreFilterId(this.id) != null;
	}

	/**
	 * Register a meter that reads this one, in place of any of that name.
	 */
	void register() {
		remove();
		String name = this.id.getName();
		List<Tag> tags = this.id.getTags();
		String description = this.id.getDescription();
		if (this.meter instanceof TimeGauge gauge) {
			TimeGauge.builder(name, gauge, gauge.baseTimeUnit(), TimeGauge::value)
				.tags(tags)
				.description(description)
				.register(this.registry);
		}
		else if (this.meter instanceof Gauge gauge) {
			Gauge.builder(name, gauge, Gauge::value)
				.tags(tags)
				.description(description)
				.baseUnit(this.id.getBaseUnit())
				.register(this.registry);
		}
		else if (this.meter instanceof FunctionCounter counter) {
			FunctionCounter.builder(name, counter, FunctionCounter::count)
				.tags(tags)
				.description(description)
				.baseUnit(this.id.getBaseUnit())
				.register(this.registry);
		}
		else if (this.meter instanceof FunctionTimer timer) {
			FunctionTimer
				.builder(name, timer, (each) -> (long) each.count(), (each) -> each.totalTime(TimeUnit.NANOSECONDS),
						TimeUnit.NANOSECONDS)
				.tags(tags)
				.description(description)
				.register(this.registry);
		}
	}

}
