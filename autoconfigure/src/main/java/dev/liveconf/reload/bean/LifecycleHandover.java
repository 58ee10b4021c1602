package dev.liveconf.reload.bean;

import java.util.concurrent.Executor;

import dev.liveconf.LiveConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;

/**
 * Passes the running state of a {@link Lifecycle} from one instance to the next. The next
 * one starts if a cold start would start it, or if the former was started by hand. It
 * does not start if the former was running and has been stopped.
 */
final class LifecycleHandover {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final String beanName;

	private final ConfigurableApplicationContext context;

	/**
	 * Whether the bean runs unless something has stopped it. An instance that chooses not
	 * to run, or fails to start, has not been stopped.
	 */
	private volatile boolean hasRun;

	private volatile boolean startFailed;

	LifecycleHandover(String beanName, ConfigurableApplicationContext context) {
		this.beanName = beanName;
		this.context = context;
	}

	/**
	 * Note how an instance is after it was given the chance to start.
	 */
	void started(@Nullable Lifecycle current) {
		this.hasRun = current != null && current.isRunning();
	}

	/**
	 * The former instance stops first, since both may want the same port or queue.
	 */
	void handOver(@Nullable Lifecycle former, @Nullable Lifecycle next) {
		boolean running = former != null && former.isRunning();
		try {
			// Stopping an executor would pause the tasks that it has accepted.
			if (former != null && running && !(former instanceof Executor)) {
				former.stop();
			}
		}
		finally {
			if (next == null) {
				this.hasRun = false;
			}
			else if (running) {
				startIf(isAutoStartup(next) || !isAutoStartup(former), next);
			}
			else if (this.context.isRunning()) {
				startUnlessStopped(next);
			}
		}
	}

	private void startUnlessStopped(Lifecycle next) {
		if (!this.hasRun) {
			startIf(isAutoStartup(next) || this.startFailed, next);
		}
		else if (!next.isRunning()) {
			logger.info("The new instance of the bean '" + this.beanName
					+ "' is not started, because the former one had been stopped.");
		}
	}

	private void startIf(boolean wanted, Lifecycle next) {
		this.hasRun = false;
		this.startFailed = wanted;
		if (wanted && !next.isRunning()) {
			next.start();
		}
		this.startFailed = false;
		started(next);
	}

	private static boolean isAutoStartup(@Nullable Lifecycle lifecycle) {
		return lifecycle instanceof SmartLifecycle smart && smart.isAutoStartup();
	}

}
