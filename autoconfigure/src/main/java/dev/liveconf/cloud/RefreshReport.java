package dev.liveconf.cloud;

import java.util.Map;

import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

import org.springframework.cloud.context.scope.refresh.RefreshScopeRefreshedEvent;
import org.springframework.context.ApplicationListener;

/**
 * Brings {@code restartRequired} up to date after Spring Cloud's refresh. That rebinds
 * the properties beans and then empties the refresh scope, and only after both do the
 * beans that are made from them have the new values.
 */
public final class RefreshReport implements ApplicationListener<RefreshScopeRefreshedEvent> {

	private final RebindableBeans beans;

	private final ReaderIndex readers;

	private final Generations generations;

	public RefreshReport(RebindableBeans beans, ReaderIndex readers, Generations generations) {
		this.beans = beans;
		this.readers = readers;
		this.generations = generations;
	}

	@Override
	public void onApplicationEvent(RefreshScopeRefreshedEvent event) {
		if (!RefreshScopeRefreshedEvent.DEFAULT_NAME.equals(event.getName())) {
			return;
		}
		Map<String, EffectiveValues> rebound = this.beans.takeRebound();
		if (!rebound.isEmpty()) {
			rebound.forEach(this.readers.rebindings()::add);
			DefaultConfigSnapshot snapshot = this.generations.current();
			EffectiveValues values = snapshot.values();
			snapshot
				.setReaders(this.readers.of(values).report(new ConfigDifference(values, values), snapshot.readers()));
		}
	}

}
