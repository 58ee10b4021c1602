package dev.liveconf.reload;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.coordinator.Request;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.RetainedGeneration;
import dev.liveconf.reload.rollout.RetainedGenerations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The application's {@link LiveConfig}. It turns each call into a request to the
 * {@link Coordinator}, and waits for the result.
 * <p>
 * Any thread may call it, except one that is inside a transaction. Remote imports are
 * polled on the caller's thread first, so that no transaction waits for a server.
 */
public final class DefaultLiveConfig implements LiveConfig {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final Coordinator coordinator;

	private final Generations generations;

	private final RetainedGenerations retained;

	private final PolledSources polled;

	private final CreationLog creations;

	private final @Nullable String principal;

	/**
	 * Create a handle.
	 * @param principal whom the history names as the caller
	 */
	public DefaultLiveConfig(Coordinator coordinator, Generations generations, RetainedGenerations retained,
			PolledSources polled, CreationLog creations, @Nullable String principal) {
		this.coordinator = coordinator;
		this.generations = generations;
		this.retained = retained;
		this.polled = polled;
		this.creations = creations;
		this.principal = principal;
	}

	@Override
	public ConfigSnapshot snapshot() {
		return this.generations.current();
	}

	@Override
	public ReloadResult reload() {
		this.polled.pollAll();
		return call(new Request.Reload(this.principal, false));
	}

	@Override
	public ReloadResult check() {
		this.polled.pollAll();
		return call(new Request.Reload(this.principal, true));
	}

	@Override
	public ReloadResult switchProfiles(String... profiles) {
		Request request = new Request.SwitchProfiles(List.of(profiles));
		this.polled.pollAll();
		return call(request);
	}

	@Override
	public ReloadResult rollback(long generation) {
		return rollBack(() -> this.retained.find(generation), false);
	}

	@Override
	public ReloadResult checkRollback(long generation) {
		return rollBack(() -> this.retained.find(generation), true);
	}

	@Override
	public ReloadResult rollback(String fingerprint) {
		return rollBack(() -> this.retained.find(fingerprint), false);
	}

	/**
	 * Find out what {@link #rollback(String)} would do, and change nothing.
	 */
	public ReloadResult checkRollback(String fingerprint) {
		return rollBack(() -> this.retained.find(fingerprint), true);
	}

	private ReloadResult rollBack(Supplier<RetainedGeneration> finder, boolean dryRun) {
		RetainedGeneration target;
		try {
			target = finder.get();
		}
		catch (ConfigException ex) {
			return DefaultReloadResult.rejected(ex.problems(), this.generations.current());
		}
		return call(new Request.Rollback(target, this.principal, dryRun));
	}

	@Override
	public Subscription override(Map<String, ?> values) {
		OverrideValues override = new OverrideValues(values);
		ReloadResult result = change(override, new Request.OpenOverride(override));
		if (result.status() == ReloadResult.Status.REJECTED) {
			throw ProblemReport.exception("Override rejected", result.problems());
		}
		AtomicBoolean open = new AtomicBoolean(true);
		return () -> {
			try {
				if (open.getAndSet(false) && !this.coordinator.state().closed()) {
					change(override, new Request.CloseOverride(override, false));
				}
			}
			catch (RuntimeException ex) {
				logger.error("Cannot end an override", this.generations.redact(ex));
			}
		};
	}

	private ReloadResult change(OverrideValues override, Request request) {
		if (override.steersConfigData()) {
			this.polled.pollAll();
		}
		return call(request);
	}

	private ReloadResult call(Request request) {
		return this.coordinator.call(request, BeanCreation.current() != null || this.creations.isStarting());
	}

}
