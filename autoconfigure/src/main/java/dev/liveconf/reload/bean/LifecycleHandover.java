package dev.liveconf.reload.bean;

import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

import dev.liveconf.LiveConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.Assert;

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

	private final ReloadableBeanServices services;

	private final Predicate<CreatedBean> inForce;

	/**
	 * Whether the bean runs unless something has stopped it. An instance that chooses not
	 * to run, or fails to start, has not been stopped.
	 */
	private volatile boolean hasRun;

	private volatile boolean startFailed;

	/**
	 * Whether the application has stopped the instance since its start was last tried.
	 */
	private volatile boolean stoppedByHand;

	/** The replaced instances that may still run, the newest first. */
	private final Deque<CreatedBean> toStop = new ConcurrentLinkedDeque<>();

	private final Set<CreatedBean> stopping = ConcurrentHashMap.newKeySet();

	LifecycleHandover(String beanName, ReloadableBeanServices services, Predicate<CreatedBean> inForce) {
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
	 * Note a stop through the proxy, which a later attempt to start must not undo.
	 */
	void stopped() {
		this.stoppedByHand = true;
		if (this.startFailed) {
			this.startFailed = false;
			this.hasRun = true;
		}
	}

	/**
	 * Add the steps. The former instance stops first, since both may want the same port
	 * or queue.
	 */
	void handOver(CreatedBean former, CreatedBean next, HandoverSteps steps) {
		if (former.lifecycle() == null && next.lifecycle() == null && this.toStop.isEmpty()) {
			return;
		}
		AtomicBoolean wasRunning = new AtomicBoolean(this.hasRun);
		AtomicBoolean firstAttempt = new AtomicBoolean(true);
		steps.addRepeatable(() -> {
			if (firstAttempt.getAndSet(false)) {
				retire(former, wasRunning);
			}
			stopReplaced();
		});
		// A later attempt must not start it in a context that has stopped meanwhile.
		steps.addRepeatable(() -> start(next, former, wasRunning.getAndSet(false)));
	}

	private void retire(CreatedBean former, AtomicBoolean wasRunning) {
		Lifecycle lifecycle = former.lifecycle();
		boolean starting = former.isStarting();
		if (lifecycle != null && !starting && former.stopsWhenReplaced()) {
			this.toStop.addFirst(former);
		}
		wasRunning.set(lifecycle != null && (starting || lifecycle.isRunning()));
	}

	/**
	 * An earlier instance that has not stopped fails this step too, so that the keys
	 * still need a restart.
	 */
	private void stopReplaced() {
		for (CreatedBean replaced : List.copyOf(this.toStop)) {
			Assert.state(this.stopping.add(replaced), "An earlier instance is still stopping");
			try {
				Lifecycle lifecycle = replaced.lifecycle();
				if (lifecycle != null && lifecycle.isRunning()) {
					lifecycle.stop();
				}
				this.toStop.remove(replaced);
			}
			finally {
				this.stopping.remove(replaced);
			}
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
		this.stoppedByHand = false;
		boolean contextWasRunning = this.services.context().isRunning();
		if (wanted && this.inForce.test(next) && !lifecycle.isRunning()) {
			next.setStarting(true);
			try {
				CurrentLifecycle.start(next, this.services);
			}
			finally {
				next.setStarting(false);
			}
		}
		boolean stillInForce = this.inForce.test(next);
		if (stillInForce) {
			this.startFailed = false;
			started(lifecycle);
		}
		// A stop that came during the start found an instance that did not run yet.
		boolean missedStop = this.stoppedByHand || (contextWasRunning && !this.services.context().isRunning());
		if ((!stillInForce || missedStop) && lifecycle.isRunning()) {
			lifecycle.stop();
		}
	}

	private static boolean isAutoStartup(CreatedBean instance) {
		return instance.lifecycle() instanceof SmartLifecycle smart && smart.isAutoStartup();
	}

}
