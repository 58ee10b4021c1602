package dev.liveconf.reload.coordinator;

import java.time.Instant;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.rollout.Spread;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the files, and of the remote documents among them.
 *
 * @param lastLoaded what they gave last, with which the watcher compares them
 * @param lastWhole what they gave when they could last be parsed
 * @param watched whether the watcher runs
 * @param rejected whether they wait for something to change that made them invalid
 * @param retry when to try them again as they are
 * @param waiting the valid edit that waits for this instance's turn
 * @param waitIsOver whether the wait is over, though its edit could not be applied yet
 */
public record FileState(LoadedConfigData lastLoaded, LoadedConfigData lastWhole, boolean watched, boolean rejected,
		@Nullable Backoff retry, Spread.@Nullable Waiting waiting, boolean waitIsOver) {

	static FileState of(LoadedConfigData startup) {
		return new FileState(startup, startup, false, false, null, null, false);
	}

	FileState loaded(LoadedConfigData configData) {
		return new FileState(configData, configData.isWhole() ? configData : this.lastWhole, this.watched,
				this.rejected, this.retry, this.waiting, this.waitIsOver);
	}

	FileState withWatched(boolean watched) {
		return new FileState(this.lastLoaded, this.lastWhole, watched, this.rejected, this.retry, this.waiting,
				this.waitIsOver);
	}

	FileState withVerdict(boolean rejected, @Nullable Backoff retry) {
		return new FileState(this.lastLoaded, this.lastWhole, this.watched, rejected, retry, this.waiting,
				this.waitIsOver);
	}

	FileState withRetry(@Nullable Backoff retry) {
		return withVerdict(this.rejected, retry);
	}

	FileState withWait(Spread.@Nullable Waiting waiting, boolean waitIsOver) {
		return new FileState(this.lastLoaded, this.lastWhole, this.watched, this.rejected, this.retry, waiting,
				waitIsOver);
	}

	/**
	 * Return when they are next tried. A pause only ends while they are watched.
	 */
	@Nullable Instant retryDue() {
		return (this.retry != null && (this.watched || this.retry.isImmediate())) ? this.retry.due() : null;
	}

	@Nullable Instant turnDue() {
		return (this.waiting != null && this.watched) ? this.waiting.until() : null;
	}

}
