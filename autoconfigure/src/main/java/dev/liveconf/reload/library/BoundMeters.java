package dev.liveconf.reload.library;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.StringUtils;

/**
 * Moves the meters that were bound to one instance over to another. Only the binder knows
 * their names and tags, so it first binds the former instance to a scratch registry.
 */
final class BoundMeters {

	private BoundMeters() {
	}

	/**
	 * Remove the meters that a binder would register.
	 * @return whether there were any
	 */
	static boolean remove(MeterBinder binder, MeterRegistry registry) {
		MeterRegistry scratch = new SimpleMeterRegistry();
		binder.bindTo(scratch);
		boolean removed = false;
		for (Meter meter : scratch.getMeters()) {
			removed |= registry.removeByPreFilterId(meter.getId()) != null;
		}
		return removed;
	}

	/**
	 * Return the registry that Boot binds its meters to.
	 */
	static @Nullable MeterRegistry registryOf(ConfigurableListableBeanFactory beanFactory) {
		return beanFactory.getBeanProvider(MeterRegistry.class).getIfUnique();
	}

	/**
	 * Return a bean's name as Boot has it in a tag: {@code orders} for
	 * {@code ordersDataSource}.
	 */
	static String tagOf(String beanName, String suffix) {
		return (beanName.length() > suffix.length() && StringUtils.endsWithIgnoreCase(beanName, suffix))
				? beanName.substring(0, beanName.length() - suffix.length()) : beanName;
	}

}
