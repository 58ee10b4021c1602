package dev.liveconf.actuate;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;

import dev.liveconf.ReloadResult;
import dev.liveconf.reload.ConfigReloader;
import dev.liveconf.reload.ReloadLog;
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

	private final ConfigReloader reloader;

	public ConfigMetrics(ConfigReloader reloader) {
		this.reloader = reloader;
	}

	@Override
	public void bindTo(MeterRegistry registry) {
		for (ReloadResult.Status status : ReloadResult.Status.values()) {
			FunctionTimer
				.builder("liveconf.reloads", this.reloader.log(), (log) -> log.total(status).count(),
						(log) -> log.total(status).nanos(), TimeUnit.NANOSECONDS)
				.description("Reloads and the time they took")
				.tag("outcome", status.name().toLowerCase(Locale.ROOT))
				.register(registry);
		}
		gauge(registry, "liveconf.generation", "The generation in force",
				(source) -> source.generations().current().generation());
		gauge(registry, "liveconf.fingerprint", "The first 48 bits of the fingerprint",
				(source) -> asNumber(source.generations().current().fingerprint()));
		gauge(registry, "liveconf.rejected", "1 if the last reload was rejected", (source) -> {
			ReloadLog.Attempt attempt = source.log().lastAttempt();
			return (attempt != null && attempt.status() == ReloadResult.Status.REJECTED) ? 1 : 0;
		});
		gauge(registry, "liveconf.restart.required", "Keys that await a restart",
				(source) -> source.generations().current().restartRequired().size());
		gauge(registry, "liveconf.sources.failing", "Remote sources whose last poll failed",
				(source) -> source.application().startup().polled().failures().size());
	}

	private void gauge(MeterRegistry registry, String name, String description, ToLongFunction<ConfigReloader> value) {
		Gauge.builder(name, this.reloader, (source) -> (double) value.applyAsLong(source))
			.description(description)
			.register(registry);
	}

	private static long asNumber(String fingerprint) {
		int start = fingerprint.indexOf(':') + 1;
		return Long.parseLong(fingerprint, start, start + FINGERPRINT_DIGITS, 16);
	}

}
