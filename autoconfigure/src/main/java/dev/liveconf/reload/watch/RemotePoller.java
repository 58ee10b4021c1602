package dev.liveconf.reload.watch;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.thread.DaemonThreads;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.load.session.PolledSources;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Polls each remote source on its own schedule, apart from the file watcher. Jitter keeps
 * a fleet from asking in step, and a failing source is asked less and less often.
 */
final class RemotePoller {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final double JITTER = 0.2;

	private static final int MAX_DOUBLINGS = 3;

	private final PolledSources sources;

	private final Duration interval;

	private final Runnable onPolled;

	private final ScheduledThreadPoolExecutor executor;

	private final Set<PolledSource> scheduled = ConcurrentHashMap.newKeySet();

	RemotePoller(PolledSources sources, Duration interval, Runnable onPolled, @Nullable ClassLoader classLoader) {
		this.sources = sources;
		this.interval = interval;
		this.onPolled = onPolled;
		this.executor = new ScheduledThreadPoolExecutor(2, new DaemonThreads("liveconf-poller", classLoader),
				new ThreadPoolExecutor.DiscardPolicy());
		this.executor.setKeepAliveTime(5, TimeUnit.SECONDS);
		this.executor.allowCoreThreadTimeOut(true);
	}

	void execute(Runnable task) {
		this.executor.execute(task);
	}

	/**
	 * Start to poll the sources that are new.
	 */
	void update() {
		for (PolledSource source : this.sources.all()) {
			if (this.scheduled.add(source)) {
				schedule(source, 0);
			}
		}
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private void schedule(PolledSource source, int earlierFailures) {
		String failure = source.failure();
		if (failure != null && earlierFailures == 0) {
			logger.warn("Cannot fetch " + source.label() + ": " + failure + ". Its last values stay in force.");
		}
		else if (failure == null && earlierFailures > 0) {
			logger.info(source.label() + " answers again");
		}
		int failures = (failure != null) ? earlierFailures + 1 : 0;
		Duration delay = delay(this.interval, failures, ThreadLocalRandom.current().nextDouble());
		this.executor.schedule(() -> poll(source, failures), Math.max(delay.toNanos(), source.retryAfter().toNanos()),
				TimeUnit.NANOSECONDS);
	}

	/**
	 * Return the time to the next poll.
	 * @param chance a random number from 0 to 1
	 */
	static Duration delay(Duration interval, int failures, double chance) {
		long backedOff = interval.toNanos() << Math.min(Math.max(failures - 1, 0), MAX_DOUBLINGS);
		return Duration.ofNanos((long) (backedOff * (1 - JITTER + 2 * JITTER * chance)));
	}

	private void poll(PolledSource source, int failures) {
		if (!this.sources.all().contains(source)) {
			this.scheduled.remove(source);
			return;
		}
		try {
			source.poll();
			this.onPolled.run();
		}
		finally {
			if (!this.executor.isShutdown()) {
				schedule(source, failures);
			}
		}
	}

	void close() {
		DaemonThreads.stop(this.executor);
	}

}
