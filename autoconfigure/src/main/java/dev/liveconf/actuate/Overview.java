package dev.liveconf.actuate;

import java.util.List;
import java.util.Map;

import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRow;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/**
 * All that the endpoint shows one reader, for its JSON and its page.
 */
record Overview(String fingerprint, long generation, List<String> profiles, List<Source> sources,
		List<KeyRow> properties, ReaderReport readers, ReloadHistory.@Nullable Attempt lastAttempt,
		List<ReloadHistory.Generation> history, @Nullable Cause rolledBack, @Nullable Trial trial,
		Spread.@Nullable Waiting waiting, boolean filesRejected) {

	List<String> restartRequired() {
		return this.readers.restartRequired();
	}

	Map<String, Object> toJson() {
		ReloadHistory.Attempt attempt = this.lastAttempt;
		return OperationResponseBody.of(JsonViews.object("fingerprint", this.fingerprint, "generation", this.generation,
				"profiles", this.profiles, "sources", this.sources.stream().map(Source::toJson).toList(), "properties",
				this.properties.stream().map(JsonViews::of).toList(), "restartRequired", restartRequired(),
				"staleReaders", JsonViews.staleReaders(this.readers), "lastAttempt",
				(attempt != null) ? toJson(attempt) : null, "history",
				this.history.stream().map(Overview::toJson).toList(), "rolledBack",
				JsonViews.rolledBack(this.rolledBack), "trial",
				(this.trial != null) ? JsonViews.object("generation", this.trial.generation(), "fallback",
						this.trial.fallback().generation(), "until", this.trial.until().toString()) : null,
				"waiting", (this.waiting != null) ? JsonViews.object("until", this.waiting.until().toString(),
						"changes", JsonViews.changes(this.waiting.changes())) : null));
	}

	private static Map<String, Object> toJson(ReloadHistory.Attempt attempt) {
		return JsonViews.object("at", attempt.at().toString(), "status", attempt.status().name(), "problems",
				JsonViews.problems(attempt.problems()));
	}

	private static Map<String, Object> toJson(ReloadHistory.Generation generation) {
		return JsonViews.object("generation", generation.generation(), "at", generation.at().toString(), "fingerprint",
				generation.fingerprint(), "changes", JsonViews.changes(generation.changes()), "cause",
				generation.cause().kind().label(), "restored", generation.cause().restored(), "files",
				generation.circumstances().files(), "principal", generation.circumstances().principal(), "failures",
				JsonViews.problems(generation.circumstances().failures()));
	}

	record Source(String name, boolean watched, @Nullable String failure) {

		Map<String, Object> toJson() {
			return JsonViews.object("name", this.name, "watched", this.watched, "failure", this.failure);
		}

	}

}
