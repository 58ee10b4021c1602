package dev.liveconf.reload.library;

import java.util.List;

import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.ExecutorServiceMetrics;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Has Boot's {@code executor.*} meters show the executor in force.
 */
record ExecutorMeters(ConfigurableListableBeanFactory beanFactory) implements InstanceHandler {

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		MeterBinder old = binderOf(former);
		MeterRegistry registry = (old != null) ? BoundMeters.registryOf(this.beanFactory) : null;
		MeterBinder binder = binderOf(next);
		if (old != null && registry != null && BoundMeters.remove(old, registry) && binder != null) {
			binder.bindTo(registry);
		}
	}

	private static @Nullable MeterBinder binderOf(CreatedBean bean) {
		return (bean.target() instanceof ThreadPoolTaskExecutor executor)
				? new ExecutorServiceMetrics(executor.getThreadPoolExecutor(), bean.beanName(), List.of()) : null;
	}

}
