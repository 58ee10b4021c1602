package dev.liveconf.reload;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.RetainedGeneration;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The application's {@link LiveConfig}.
 */
public final class DefaultLiveConfig implements LiveConfig {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ConfigReloader reloader;

	private final Generations generations;

	private final Rollout rollout;

	private final PolledSources polled;

	private final BooleanSupplier contextIsActive;

	public DefaultLiveConfig(ConfigReloader reloader, Generations generations, Rollout rollout, PolledSources polled,
			BooleanSupplier contextIsActive) {
		this.reloader = reloader;
		this.generations = generations;
		this.rollout = rollout;
		this.polled = polled;
		this.contextIsActive = contextIsActive;
	}

	@Override
	public ConfigSnapshot snapshot() {
		return this.generations.current();
	}

	@Override
	public ReloadResult reload() {
		this.polled.pollAll();
		return this.reloader.apply(ReloadInputReader::reload);
	}

	@Override
	public ReloadResult check() {
		this.polled.pollAll();
		return this.reloader.dryRun(ReloadInputReader::reload);
	}

	@Override
	public ReloadResult switchProfiles(String... profiles) {
		List<String> active = List.of(profiles);
		this.polled.pollAll();
		return this.reloader.apply((inputs) -> inputs.withProfiles(active));
	}

	@Override
	public ReloadResult rollback(long generation) {
		return withRetained(generation, this.reloader::apply);
	}

	@Override
	public ReloadResult checkRollback(long generation) {
		return withRetained(generation, this.reloader::dryRun);
	}

	private ReloadResult withRetained(long generation,
			Function<Function<ReloadInputReader, ReloadInput>, ReloadResult> transaction) {
		List<RetainedGeneration> retained = this.reloader.exclusively(this.rollout::retained);
		for (RetainedGeneration each : retained) {
			if (each.generation() == generation) {
				return transaction.apply((ignored) -> each.restore(Cause.Kind.ROLLBACK));
			}
		}
		long newest = retained.get(retained.size() - 1).generation();
		boolean past = generation > 0 && generation < newest;
		return new DefaultReloadResult(ReloadResult.Status.REJECTED, List.of(),
				List.of(DefaultConfigProblem.of(ConfigProblem.Severity.ERROR, null, null,
						"generation " + generation + (past ? " is no longer retained" : " does not exist"), null,
						"Choose one from " + retained.get(0).generation() + " to " + newest + "."
								+ (past ? " liveconf.history-size says how many are retained." : ""))),
				this.generations.current().restartRequired());
	}

	@Override
	public Subscription override(Map<String, ?> values) {
		OverrideValues override = new OverrideValues(values);
		ReloadResult result = apply(override, ReloadInputReader::with);
		if (result.status() == ReloadResult.Status.REJECTED) {
			throw ProblemReport.exception("Override rejected", result.problems());
		}
		AtomicBoolean open = new AtomicBoolean(true);
		return () -> {
			try {
				if (open.getAndSet(false) && this.contextIsActive.getAsBoolean()) {
					apply(override, ReloadInputReader::without);
				}
			}
			catch (RuntimeException ex) {
				logger.error("Cannot end an override", this.generations.redact(ex));
			}
		};
	}

	private ReloadResult apply(OverrideValues override,
			BiFunction<ReloadInputReader, OverrideValues, ReloadInput> change) {
		if (override.steersConfigData()) {
			this.polled.pollAll();
		}
		return this.reloader.apply((inputs) -> change.apply(inputs, override));
	}

}
