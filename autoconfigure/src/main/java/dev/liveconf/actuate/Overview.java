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
		Map<String, Object> attempt = (this.lastAttempt != null) ? toJson(this.lastAttempt) : null;
		Map<String, Object> trial = (this.trial != null) ? toJson(this.trial) : null;
		Map<String, Object> waiting = (this.waiting != null) ? toJson(this.waiting) : null;
		return OperationResponseBody.of(JsonViews.object("fingerprint", this.fingerprint, "generation", this.generation,
				"profiles", this.profiles, "sources", this.sources.stream().map(Source::toJson).toList(), "properties",
				this.properties.stream().map(JsonViews::of).toList(), "restartRequired", restartRequired(),
				"staleReaders", JsonViews.staleReaders(this.readers), "lastAttempt", attempt, "history",
				this.history.stream().map(Overview::toJson).toList(), "rolledBack",
				JsonViews.rolledBack(this.rolledBack), "trial", trial, "waiting", waiting));
	}

	private static Map<String, Object> toJson(Trial trial) {
		return JsonViews.object("generation", trial.generation(), "fallback", trial.fallback().generation(), "until",
				trial.until().toString());
	}

	private static Map<String, Object> toJson(Spread.Waiting waiting) {
		return JsonViews.object("until", waiting.until().toString(), "changes", JsonViews.changes(waiting.changes()));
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
