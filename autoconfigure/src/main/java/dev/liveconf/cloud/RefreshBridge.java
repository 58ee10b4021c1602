package dev.liveconf.cloud;

import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

import dev.liveconf.ConfigReloadedEvent;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import org.jspecify.annotations.Nullable;

import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.cloud.context.refresh.ConfigDataContextRefresher;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.util.function.SingletonSupplier;

/**
 * Joins liveconf's reloads and Spring Cloud's refreshes, so that each causes the other
 * once.
 */
public final class RefreshBridge implements SmartApplicationListener {

	private final LiveConfig config;

	private final Generations generations;

	private final ConfigurableApplicationContext context;

	private final @Nullable ScopeRefresher scopeRefresher;

	private final AtomicInteger cloudRefreshes = new AtomicInteger();

	/**
	 * The values that the scope's beans are up to date with, if not the first.
	 */
	private @Nullable EffectiveValues scopeValues;

	/**
	 * Create a bridge.
	 * @param scopeRefresher refreshes scoped beans after liveconf's own reloads, or
	 * {@code null} to leave them alone
	 */
	public RefreshBridge(LiveConfig config, Generations generations, ConfigurableApplicationContext context,
			@Nullable ScopeRefresher scopeRefresher) {
		this.config = config;
		this.generations = generations;
		this.context = context;
		this.scopeRefresher = scopeRefresher;
	}

	@Override
	public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
		return type == ConfigReloadedEvent.class || EnvironmentChangeEvent.class.isAssignableFrom(type);
	}

	@Override
	public void onApplicationEvent(ApplicationEvent event) {
		if (event instanceof ConfigReloadedEvent reloaded) {
			if (event.getSource() == this.context) {
				refreshScope((DefaultConfigSnapshot) reloaded.snapshot());
			}
		}
		else if (this.cloudRefreshes.get() == 0) {
			// Something else changed the environment, such as a POST to /actuator/env.
			this.config.reload();
		}
	}

	private void refreshScope(DefaultConfigSnapshot snapshot) {
		EffectiveValues former = Objects.requireNonNullElseGet(this.scopeValues, this.generations::firstValues);
		this.scopeValues = snapshot.values();
		// Spring Cloud's own refresh goes on to refresh the whole scope.
		if (this.scopeRefresher != null && this.cloudRefreshes.get() == 0) {
			this.scopeRefresher.refresh(SingletonSupplier.of(() -> new ConfigDifference(former, snapshot.values())),
					Set.of(), false);
		}
	}

	/**
	 * Return the changed keys as their sources spell them, as Spring Cloud does.
	 */
	static Set<String> keysAsWritten(ConfigDifference difference) {
		return difference.changedValues()
			.stream()
			.map((value) -> value.winner().written())
			.collect(Collectors.toCollection(LinkedHashSet::new));
	}

	/**
	 * Return a refresher that updates the environment through a transaction. Cloud's own
	 * would put a rejected value into it.
	 */
	public ConfigDataContextRefresher refresher(RefreshScope scope,
			RefreshAutoConfiguration.RefreshProperties properties) {
		return new Refresher(scope, properties);
	}

	private final class Refresher extends ConfigDataContextRefresher {

		/**
		 * The values of the last refresh, if not the first.
		 */
		private @Nullable EffectiveValues refreshed;

		Refresher(RefreshScope scope, RefreshAutoConfiguration.RefreshProperties properties) {
			super(RefreshBridge.this.context, scope, properties);
		}

		/**
		 * Report the keys that changed since the last refresh, though the watcher has
		 * applied them already.
		 */
		@Override
		public synchronized Set<String> refreshEnvironment() {
			RefreshBridge.this.cloudRefreshes.incrementAndGet();
			try {
				updateEnvironment();
				EffectiveValues former = Objects.requireNonNullElseGet(this.refreshed,
						RefreshBridge.this.generations::firstValues);
				EffectiveValues current = RefreshBridge.this.generations.current().values();
				this.refreshed = current;
				Set<String> keys = keysAsWritten(new ConfigDifference(former, current));
				getContext().publishEvent(new EnvironmentChangeEvent(getContext(), keys));
				return keys;
			}
			finally {
				RefreshBridge.this.cloudRefreshes.decrementAndGet();
			}
		}

		@Override
		protected void updateEnvironment() {
			ReloadResult result = RefreshBridge.this.config.reload();
			if (result.status() == ReloadResult.Status.REJECTED) {
				throw ProblemReport.exception("Refresh rejected", result.problems());
			}
		}

	}

}
