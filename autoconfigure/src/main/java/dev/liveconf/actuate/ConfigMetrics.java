package dev.liveconf.actuate;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;

import dev.liveconf.ReloadResult;
import dev.liveconf.show.ConfigStatus;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;

/**
 * The meters. The only tag is a reload's outcome, which has three values.
 */
public final class ConfigMetrics implements MeterBinder {

	/**
	 * As many hex digits as a double holds exactly.
	 */
	private static final int FINGERPRINT_DIGITS = 12;

	private final ConfigStatus status;

	public ConfigMetrics(ConfigStatus status) {
		this.status = status;
	}

	@Override
	public void bindTo(MeterRegistry registry) {
		for (ReloadResult.Status outcome : ReloadResult.Status.values()) {
			FunctionTimer
				.builder("liveconf.reloads", this.status.history(), (history) -> history.total(outcome).count(),
						(history) -> history.total(outcome).nanos(), TimeUnit.NANOSECONDS)
				.description("Reloads and the time they took")
				.tag("outcome", outcome.name().toLowerCase(Locale.ROOT))
				.register(registry);
		}
		gauge(registry, "liveconf.generation", "The generation in force", (source) -> source.snapshot().generation());
		gauge(registry, "liveconf.fingerprint", "The first 48 bits of the fingerprint",
				(source) -> asNumber(source.snapshot().fingerprint()));
		gauge(registry, "liveconf.rejected", "1 if the last reload was rejected",
				(source) -> (source.rejection() != null) ? 1 : 0);
		gauge(registry, "liveconf.restart.required", "Keys that await a restart",
				(source) -> source.snapshot().restartRequired().size());
		gauge(registry, "liveconf.sources.failing", "Remote sources whose last poll failed",
				(source) -> source.failingSources().size());
	}

	private void gauge(MeterRegistry registry, String name, String description, ToLongFunction<ConfigStatus> value) {
		Gauge.builder(name, this.status, (source) -> (double) value.applyAsLong(source))
			.description(description)
			.register(registry);
	}

	private static long asNumber(String fingerprint) {
		int start = fingerprint.indexOf(':') + 1;
		return Long.parseLong(fingerprint, start, start + FINGERPRINT_DIGITS, 16);
	}

}
