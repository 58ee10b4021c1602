package dev.liveconf.reload.library;

import java.util.Map;
import java.util.function.Function;

import javax.sql.DataSource;

import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;

/**
 * Has Boot's {@code jdbc.connections.*} gauges show the pool in force. Boot's own binder
 * would keep each pool that it is given in a static cache.
 */
record PoolMeters(ConfigurableListableBeanFactory beanFactory) implements InstanceHandler {

	private static final Map<String, Function<DataSourcePoolMetadata, @Nullable Integer>> GAUGES = Map.of("active",
			DataSourcePoolMetadata::getActive, "idle", DataSourcePoolMetadata::getIdle, "max",
			DataSourcePoolMetadata::getMax, "min", DataSourcePoolMetadata::getMin);

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		MeterRegistry registry = (next.value() instanceof DataSource) ? BoundMeters.registryOf(this.beanFactory) : null;
		if (registry == null) {
			return;
		}
		DataSourcePoolMetadata pool = PoolHandler.metadataOf(next.value(), this.beanFactory);
		Tags tags = Tags.of("name", BoundMeters.tagOf(next.beanName(), "dataSource"));
		GAUGES.forEach((suffix, value) -> {
			String name = "jdbc.connections." + suffix;
			Meter removed = registry.removeByPreFilterId(new Meter.Id(name, tags, null, null, Meter.Type.GAUGE));
			if (removed != null) {
				Gauge.builder(name, () -> (pool != null) ? value.apply(pool) : null)
					.tags(tags)
					.description(removed.getId().getDescription())
					.register(registry);
			}
		});
	}

}
