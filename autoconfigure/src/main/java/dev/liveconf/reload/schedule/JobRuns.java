package dev.liveconf.reload.schedule;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.scheduling.SchedulingAwareRunnable;

/**
 * The runs of one job, over all the schedules and instances that it has had. A run is
 * skipped while one of an earlier schedule or instance lasts, since waiting for that
 * would hold up other jobs.
 */
final class JobRuns {

	private final List<Gate> running = new ArrayList<>();

	private boolean begun;

	private volatile boolean cancelledByHand;

	/**
	 * Return the task that a scheduler gets for one schedule of one instance.
	 */
	Gate guard(SchedulingAwareRunnable task) {
		return new Gate(task);
	}

	synchronized boolean hasBegun() {
		return this.begun;
	}

	boolean isCancelledByHand() {
		return this.cancelledByHand;
	}

	void markCancelledByHand() {
		this.cancelledByHand = true;
	}

	synchronized void markBegun() {
		this.begun = true;
	}

	/**
	 * Lets the runs of one task through, until it is closed.
	 */
	final class Gate implements SchedulingAwareRunnable {

		private final String name;

		private final @Nullable String qualifier;

		/**
		 * Spring keeps the tasks of start-up for good, so this lets go of the bean.
		 */
		private @Nullable Runnable task;

		private Gate(SchedulingAwareRunnable task) {
			this.name = task.toString();
			this.qualifier = task.getQualifier();
			this.task = task;
		}

		@Override
		public void run() {
			Runnable entered = enter();
			if (entered != null) {
				try {
					entered.run();
				}
				finally {
					synchronized (JobRuns.this) {
						JobRuns.this.running.remove(this);
					}
				}
			}
		}

		private @Nullable Runnable enter() {
			synchronized (JobRuns.this) {
				if (this.task == null || !JobRuns.this.running.stream().allMatch(this::equals)) {
					return null;
				}
				JobRuns.this.running.add(this);
				markBegun();
				return this.task;
			}
		}

		boolean isRunning() {
			synchronized (JobRuns.this) {
				return JobRuns.this.running.contains(this);
			}
		}

		void close() {
			synchronized (JobRuns.this) {
				this.task = null;
			}
		}

		@Override
		public @Nullable String getQualifier() {
			return this.qualifier;
		}

		@Override
		public String toString() {
			return this.name;
		}

	}

}
