package dev.liveconf.actuate;

import java.util.EnumSet;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.show.ConfigStatus;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;

/**
 * The meters. Each tag has only a few values.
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
		for (Cause.Kind cause : EnumSet.complementOf(EnumSet.of(Cause.Kind.STARTUP))) {
			FunctionCounter
				.builder("liveconf.changes", this.status.history(), (history) -> (double) history.generationsBy(cause))
				.description("Generations, by what brought them")
				.tag("cause", cause.label())
				.register(registry);
		}
		Gauge.builder("liveconf.reload.running", this.status, (source) -> source.reloadingFor().toNanos() / 1e9)
			.description("Seconds that the transaction in progress has taken so far, or 0")
			.register(registry);
		gauge(registry, "liveconf.rolled.back", "1 while the files differ from what runs",
				(source) -> (source.rolledBack() != null) ? 1 : 0);
		gauge(registry, "liveconf.waiting", "1 while an edit waits for this instance's turn",
				(source) -> (source.waiting() != null) ? 1 : 0);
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
