package dev.liveconf.actuate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import dev.liveconf.ReloadResult;
import dev.liveconf.core.key.KeyPatterns;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.DefaultLiveConfig;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRow;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.core.env.PropertySource;

/**
 * What is running, where it came from, and what changed. Its operations are in the web
 * and JMX extensions.
 */
@Endpoint(id = EffectiveConfigEndpoint.ID, defaultAccess = Access.READ_ONLY)
public class EffectiveConfigEndpoint {

	static final String ID = "effectiveconfig";

	private final ConfigStatus status;

	private final Function<@Nullable String, DefaultLiveConfig> configForPrincipal;

	private final boolean watching;

	private final KeyPatterns shownKeys;

	private final Sanitizer sanitizer;

	public EffectiveConfigEndpoint(ConfigStatus status,
			Function<@Nullable String, DefaultLiveConfig> configForPrincipal, boolean watching, List<String> shownKeys,
			List<SanitizingFunction> sanitizingFunctions) {
		this.status = status;
		this.configForPrincipal = configForPrincipal;
		this.watching = watching;
		this.shownKeys = KeyPatterns.of(shownKeys);
		this.sanitizer = new Sanitizer(sanitizingFunctions);
	}

	Overview overview(@Nullable String prefix, boolean showValues) {
		// A commit in between must not give a trial of a generation that is not in force
		// yet.
		Trial trial = this.status.trial();
		DefaultConfigSnapshot snapshot = this.status.snapshot();
		EndpointDisclosure disclosure = disclosure(snapshot, showValues);
		ReloadHistory.Attempt attempt = this.status.history().lastAttempt();
		if (attempt != null) {
			attempt = new ReloadHistory.Attempt(attempt.at(), attempt.status(),
					disclosure.problems(attempt.problems()));
		}
		Spread.Waiting waiting = this.status.waiting();
		if (waiting != null) {
			waiting = new Spread.Waiting(waiting.configData(), disclosure.changes(waiting.changes()), waiting.until());
		}
		List<KeyRow> rows = this.status.rows(snapshot, disclosure).under(Objects.requireNonNullElse(prefix, ""));
		List<ReloadHistory.Generation> history = this.status.history()
			.generations()
			.stream()
			.map(disclosure::generation)
			.toList();
		return new Overview(snapshot.fingerprint(), snapshot.generation(), this.status.activeProfiles(), sources(),
				rows, snapshot.readers(), attempt, history, this.status.rolledBack(), trial, waiting,
				this.status.areFilesRejected());
	}

	@Nullable Map<String, Object> key(String key, boolean showValues) {
		DefaultConfigSnapshot snapshot = this.status.snapshot();
		KeyRow row = this.status.rows(snapshot, disclosure(snapshot, showValues)).find(key);
		return (row != null) ? OperationResponseBody.of(JsonViews.of(row)) : null;
	}

	Map<String, Object> reload(ReloadCall call, boolean showValues) {
		ReloadResult result = call.sendTo(this.configForPrincipal.apply(call.principal()));
		DefaultConfigSnapshot snapshot = this.status.snapshot();
		EndpointDisclosure disclosure = disclosure(snapshot, showValues);
		return OperationResponseBody.of(JsonViews.object("status", result.status().name(), "dryRun", call.dryRun(),
				"fingerprint", snapshot.fingerprint(), "generation", snapshot.generation(), "changes",
				JsonViews.changes(disclosure.changes(result.changes())), "problems",
				JsonViews.problems(disclosure.problems(result.problems())), "restartRequired",
				result.restartRequired()));
	}

	private EndpointDisclosure disclosure(DefaultConfigSnapshot snapshot, boolean showValues) {
		return new EndpointDisclosure(snapshot.values(), showValues, this.shownKeys, this.sanitizer);
	}

	private List<Overview.Source> sources() {
		LoadedConfigData configData = this.status.configData();
		Map<String, String> failures = this.status.failingSources();
		Map<String, Overview.Source> sources = new LinkedHashMap<>();
		for (PropertySource<?> source : configData.sources()) {
			String name = configData.labelOf(source);
			sources.putIfAbsent(name,
					new Overview.Source(name, this.watching && configData.isWatchable(source), failures.get(name)));
		}
		failures
			.forEach((name, failure) -> sources.putIfAbsent(name, new Overview.Source(name, this.watching, failure)));
		return List.copyOf(sources.values());
	}

}
