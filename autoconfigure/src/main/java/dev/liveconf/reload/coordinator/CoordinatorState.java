package dev.liveconf.reload.coordinator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.reload.environment.Cause;
import org.jspecify.annotations.Nullable;

/**
 * All that decides what happens next. It is immutable, and {@link Transition} makes the
 * next one.
 *
 * @param running the transaction in progress
 * @param queue the requests that wait for it, oldest first
 * @param transactions how many have begun
 * @param files what is known of the files
 * @param overrides what goes on top of them
 * @param health the trial, and the documents that await the cache
 * @param renewal when to try a renewed SSL bundle again, if it is not in force
 * @param failedSteps when to try the commit steps again that have failed
 * @param rolledBack the rollback that makes what runs differ from the files and the open
 * overrides
 * @param closed whether the context is closing
 */
public record CoordinatorState(@Nullable RunningTransaction running, List<Queued> queue, long transactions,
		FileState files, OverrideState overrides, HealthState health, @Nullable Backoff renewal,
		@Nullable Backoff failedSteps, @Nullable Cause rolledBack, boolean closed) {

	static CoordinatorState of(LoadedConfigData startup) {
		return new CoordinatorState(null, List.of(), 0, FileState.of(startup), OverrideState.NONE, HealthState.NONE,
				null, null, null, false);
	}

	/**
	 * Return when something will be due though no other event comes, if ever.
	 */
	@Nullable Instant nextDue() {
		List<@Nullable Instant> times = new ArrayList<>();
		times.add(this.health.checkDue());
		if (this.running != null) {
			for (Queued queued : this.queue) {
				times.add(this.running.yieldsTo(queued));
			}
			times.add(this.running.yieldsToRetry(retryDue()));
		}
		else {
			times.add(retryDue());
		}
		return this.closed ? null : earliest(times);
	}

	/**
	 * Return when the first of the things is due that no caller waits for.
	 */
	@Nullable Instant retryDue() {
		List<@Nullable Instant> times = new ArrayList<>();
		times.add(this.overrides.retryDue());
		times.add(this.files.turnDue());
		times.add(this.files.retryDue());
		times.add((this.renewal != null) ? this.renewal.due() : null);
		times.add((this.failedSteps != null && this.files.watched()) ? this.failedSteps.due() : null);
		return earliest(times);
	}

	private static @Nullable Instant earliest(List<@Nullable Instant> times) {
		return times.stream().filter(Objects::nonNull).min(Comparator.naturalOrder()).orElse(null);
	}

	boolean isConcluding(long transaction) {
		return this.running != null && this.running.id() == transaction && this.running.isConcluding();
	}

	/**
	 * Return whether a save or a reload waits for its turn.
	 * @return whether one does
	 */
	public boolean hasQueuedEdit() {
		return this.queue.stream().anyMatch((queued) -> queued.request().isNewerEdit());
	}
}
