package dev.liveconf.cloud;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.Rebindings;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.util.function.SingletonSupplier;

/**
 * Brings {@code restartRequired} up to date after Spring Cloud's refresh. That rebinds
 * the properties beans and then empties the refresh scope, and only after both do the
 * beans that are made from them have the new values.
 */
public final class RefreshReport implements ApplicationListener<RefreshScopeRefreshedEvent> {

	private final ConfigurableListableBeanFactory beanFactory;

	private final RebindableBeans beans;

	private final ReaderIndex readers;

	private final Generations generations;

	private final Supplier<List<RefreshAwareLibrary>> libraries;

	public RefreshReport(RebindableBeans beans, ReaderIndex readers, Generations generations,
			ConfigurableListableBeanFactory beanFactory) {
		this.libraries = SingletonSupplier.of(() -> RefreshAwareLibrary.in(beanFactory));
		this.beanFactory = beanFactory;
		this.beans = beans;
		this.readers = readers;
		this.generations = generations;
	}

	@Override
	public void onApplicationEvent(RefreshScopeRefreshedEvent event) {
		if (!RefreshScopeRefreshedEvent.DEFAULT_NAME.equals(event.getName())) {
			return;
		}
		if (noteRebound()) {
			DefaultConfigSnapshot snapshot = this.generations.current();
			EffectiveValues values = snapshot.values();
			snapshot
				.setReaders(this.readers.of(values).report(new ConfigDifference(values, values), snapshot.readers()));
		}
	}

	/**
	 * Note the values of the beans that have been rebound, and return whether any has.
	 */
	boolean noteRebound() {
		Map<String, EffectiveValues> rebound = this.beans.takeRebound();
		rebound.forEach((name, values) -> this.readers.rebindings().add(name, values, this::reachOf));
		return !rebound.isEmpty();
	}

	private Rebindings.Reach reachOf(KeyId id) {
		for (RefreshAwareLibrary library : this.libraries.get()) {
			if (library.takes(id)) {
				return library.mayBeKept(id, this.beanFactory, this.readers.application()) ? Rebindings.Reach.KEPT
						: Rebindings.Reach.READ_AGAIN;
			}
		}
		return Rebindings.Reach.UNKNOWN;
	}

}
