package dev.liveconf.reload.bean;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

import dev.liveconf.LiveConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;

/**
 * Passes the running state of a {@link Lifecycle} from one instance to the next. The next
 * one starts if a cold start would start it, or if the former was started by hand. It
 * does not start if the former was running and has been stopped.
 * <p>
 * Stopping and starting are two steps of a commit, since either may hang. An instance
 * that has been replaced by the time its start returns is stopped then.
 */
final class LifecycleHandover {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final String beanName;

	private final BeanServices services;

	private final Predicate<CreatedBean> inForce;

	/**
	 * Whether the bean runs unless something has stopped it. An instance that chooses not
	 * to run, or fails to start, has not been stopped.
	 */
	private volatile boolean hasRun;

	private volatile boolean startFailed;

	LifecycleHandover(String beanName, BeanServices services, Predicate<CreatedBean> inForce) {
		this.beanName = beanName;
		this.services = services;
		this.inForce = inForce;
	}

	/**
	 * Note how an instance is after it was given the chance to start.
	 */
	void started(@Nullable Lifecycle current) {
		this.hasRun = current != null && current.isRunning();
	}

	/**
	 * Add the steps. The former instance stops first, since both may want the same port
	 * or queue.
	 */
	void handOver(CreatedBean former, CreatedBean next, HandoverSteps steps) {
		if (former.lifecycle() == null && next.lifecycle() == null) {
			return;
		}
		AtomicBoolean wasRunning = new AtomicBoolean(this.hasRun);
		steps.add(() -> stop(former, wasRunning));
		// A later attempt must not start it in a context that has stopped meanwhile.
		steps.addRepeatable(() -> start(next, former, wasRunning.getAndSet(false)));
	}

	private void stop(CreatedBean former, AtomicBoolean wasRunning) {
		Lifecycle lifecycle = former.lifecycle();
		boolean starting = former.isStarting();
		wasRunning.set(lifecycle != null && (starting || lifecycle.isRunning()));
		if (lifecycle != null && wasRunning.get() && !starting && former.stopsWhenReplaced()) {
			lifecycle.stop();
		}
	}

	private void start(CreatedBean next, CreatedBean former, boolean wasRunning) {
		Lifecycle lifecycle = next.lifecycle();
		if (lifecycle == null) {
			this.hasRun = false;
		}
		else if (wasRunning) {
			startIf(isAutoStartup(next) || !isAutoStartup(former), next, lifecycle);
		}
		else if (this.services.context().isRunning()) {
			startUnlessStopped(next, lifecycle);
		}
	}

	private void startUnlessStopped(CreatedBean next, Lifecycle lifecycle) {
		if (!this.hasRun) {
			startIf(isAutoStartup(next) || this.startFailed, next, lifecycle);
		}
		else if (!lifecycle.isRunning()) {
			logger.info("The new instance of the bean '" + this.beanName
					+ "' is not started, because the former one had been stopped.");
		}
	}

	private void startIf(boolean wanted, CreatedBean next, Lifecycle lifecycle) {
		this.hasRun = false;
		this.startFailed = wanted;
		if (wanted && this.inForce.test(next) && !lifecycle.isRunning()) {
			next.setStarting(true);
			try {
				new CurrentLifecycle(() -> next, this.services).start();
			}
			finally {
				next.setStarting(false);
			}
		}
		if (this.inForce.test(next)) {
			this.startFailed = false;
			started(lifecycle);
		}
		else if (lifecycle.isRunning()) {
			lifecycle.stop();
		}
	}

	private static boolean isAutoStartup(CreatedBean instance) {
		return instance.lifecycle() instanceof SmartLifecycle smart && smart.isAutoStartup();
	}

}
