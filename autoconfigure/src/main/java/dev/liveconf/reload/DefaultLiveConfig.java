package dev.liveconf.reload;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The application's {@link LiveConfig}.
 */
public final class DefaultLiveConfig implements LiveConfig {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ConfigReloader reloader;

	private final Generations generations;

	private final PolledSources polled;

	private final BooleanSupplier contextIsActive;

	public DefaultLiveConfig(ConfigReloader reloader, Generations generations, PolledSources polled,
			BooleanSupplier contextIsActive) {
		this.reloader = reloader;
		this.generations = generations;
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
