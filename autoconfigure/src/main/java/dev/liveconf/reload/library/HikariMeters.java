package dev.liveconf.reload.library;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.metrics.PoolStats;
import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import com.zaxxer.hikari.pool.HikariPool;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.MeterRegistry;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Has the {@code hikaricp.*} meters show the pool in force. Boot gives only the first
 * pool its tracker, and a tracker removes all meters with its pool's name when the pool
 * closes.
 */
record HikariMeters(ConfigurableListableBeanFactory beanFactory) implements InstanceHandler {

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		HikariDataSource old = HikariHandler.poolOf(former);
		HikariDataSource pool = HikariHandler.poolOf(next);
		MeterRegistry registry = (old != null) ? BoundMeters.registryOf(this.beanFactory) : null;
		if (old == null || registry == null
				|| !(old.getMetricsTrackerFactory() instanceof MicrometerMetricsTrackerFactory factory)) {
			return;
		}
		stopTracking(old, registry);
		if (pool == null || pool.getMetricRegistry() != null) {
			return;
		}
		if (pool.getMetricsTrackerFactory() == null) {
			pool.setMetricsTrackerFactory(factory);
		}
		else if (pool.getMetricsTrackerFactory() instanceof MicrometerMetricsTrackerFactory own
				&& pool.getHikariPoolMXBean() instanceof HikariPool started) {
			stopTracking(pool, registry);
			started.setMetricsTrackerFactory(own);
		}
	}

	@Override
	public void destroying(CreatedBean other, CreatedBean current) {
		HikariDataSource closing = HikariHandler.poolOf(other);
		HikariDataSource pool = HikariHandler.poolOf(current);
		if (closing != null && pool != null && closing.getHikariPoolMXBean() instanceof HikariPool started
				&& closing.getMetricsTrackerFactory() instanceof MicrometerMetricsTrackerFactory
				&& closing.getPoolName().equals(pool.getPoolName())) {
			started.setMetricsTrackerFactory(null);
		}
	}

	private static void stopTracking(HikariDataSource dataSource, MeterRegistry registry) {
		if (dataSource.getHikariPoolMXBean() instanceof HikariPool started) {
			started.setMetricsTrackerFactory(null);
			BoundMeters.remove((scratch) -> new MicrometerMetricsTrackerFactory(scratch)
				.create(dataSource.getPoolName(), new NoStats()), registry);
		}
	}

	private static final class NoStats extends PoolStats {

		NoStats() {
			super(0);
		}

		@Override
		protected void update() {
		}

	}

}
