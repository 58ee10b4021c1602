package dev.liveconf.actuate;

import java.time.Instant;
import java.util.Map;

import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.JsonViews;

import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/**
 * Reports a rejected edit or a failing source, and stays up: every instance gets the same
 * edit, so one typo would otherwise take a whole fleet out of service.
 */
public final class ConfigHealthIndicator implements HealthIndicator {

	private final ConfigStatus status;

	public ConfigHealthIndicator(ConfigStatus status) {
		this.status = status;
	}

	@Override
	public Health health() {
		DefaultConfigSnapshot snapshot = this.status.snapshot();
		Health.Builder health = Health.up()
			.withDetail("fingerprint", snapshot.fingerprint())
			.withDetail("generation", snapshot.generation());
		ReloadHistory.Attempt attempt = this.status.rejection();
		if (attempt != null) {
			health.withDetail("rejected", JsonViews.object("at", attempt.at().toString(), "problems",
					JsonViews.problems(attempt.problems().stream().map(DefaultConfigProblem::withoutValues).toList())));
		}
		Map<String, Object> rolledBack = JsonViews.rolledBack(this.status.rolledBack());
		if (rolledBack != null) {
			health.withDetail("rolledBack", rolledBack);
		}
		Instant reloadingSince = this.status.reloadingSince();
		if (reloadingSince != null) {
			health.withDetail("reloadingSince", reloadingSince.toString());
		}
		Map<String, String> failures = this.status.failingSources();
		if (!failures.isEmpty()) {
			health.withDetail("failingSources", failures);
		}
		if (!this.status.failedParticipants().isEmpty()) {

			health.withDetail("failedParticipants", this.status.failedParticipants());
		}
		if (!snapshot.restartRequired().isEmpty()) {
			health.withDetail("restartRequired", snapshot.restartRequired());
		}
		return health.build();
	}

}
