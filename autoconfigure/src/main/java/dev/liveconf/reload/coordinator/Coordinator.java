package dev.liveconf.reload.coordinator;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReference;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.environment.PlaceholderPinningPropertySource;
import dev.liveconf.reload.event.Deliveries;
import dev.liveconf.reload.rollout.HealthProbe;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Runs transactions one at a time, and gets past one that hangs.
 * <p>
 * This class decides nothing. It keeps the one {@link CoordinatorState}, gives each
 * {@link Event} to {@link Transition#of}, and does the {@link Action actions} that come
 * back. Its lock covers only that function: the actions, and with them all of the
 * application's code, run after it has been released. One timer sends a tick when the
 * state says that something will be due.
 */
public final class Coordinator {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * How long shutdown waits for a commit that has begun.
	 */
	private static final Duration LAST_COMMIT = Duration.ofSeconds(5);

	/**
	 * How long shutdown waits for the steps that it has interrupted.
	 */
	private static final Duration LAST_STEPS = Duration.ofSeconds(1);

	@SuppressWarnings("ThreadLocalUsage") // A parent's transaction may reload a child.
	private final ThreadLocal<Boolean> inTransaction = new ThreadLocal<>();

	private final Map<Request, WaitingCaller> callers = Collections.synchronizedMap(new IdentityHashMap<>());

	private final Map<Long, Transaction> transactions = new ConcurrentHashMap<>();

	private final InstantSource clock = monotonicClock();

	private final TransactionRunner runner;

	private final ApplicationCalls calls;

	private final HealthProbe probe;

	private volatile CoordinatorSettings settings = new CoordinatorSettings(Duration.ZERO, Duration.ZERO);

	private volatile @Nullable Runnable watcher;

	private volatile CoordinatorState state;

	private @Nullable Future<?> timer;

	public Coordinator(LoadedConfigData startup, TransactionRunner runner, ApplicationCalls calls, HealthProbe probe) {
		this.state = CoordinatorState.of(startup);
		this.runner = runner;
		this.calls = calls;
		this.probe = probe;
	}

	/**
	 * Return a clock that does not jump when the system's is set.
	 */
	private static InstantSource monotonicClock() {
		Instant origin = Instant.now();
		long nanos = System.nanoTime();
		return () -> origin.plusNanos(System.nanoTime() - nanos);
	}

	public void setSettings(CoordinatorSettings settings) {
		this.settings = settings;
	}

	public CoordinatorState state() {
		return this.state;
	}

	/**
	 * Return how long the transaction in progress has taken so far, or zero.
	 */
	public Duration runningFor() {
		RunningTransaction running = this.state.running();
		return (running != null) ? Duration.between(running.since(), this.clock.instant()) : Duration.ZERO;
	}

	/**
	 * Run a transaction, and give quick listeners time to act on it.
	 * @param holdsContainer whether this thread may hold the container's lock
	 */
	public ReloadResult call(Request request, boolean holdsContainer) {
		Assert.state(this.inTransaction.get() == null,
				"A reload cannot start while this thread is binding for another");
		WaitingCaller caller = new WaitingCaller(holdsContainer);
		this.callers.put(request, caller);
		dispatch(new Event.Submitted(request));
		TransactionRunner.Reply reply = caller.await();
		PlaceholderPinningPropertySource.unpin();
		reply.deliveries().awaitBriefly();
		return reply.result();
	}

	/**
	 * Note a save, without waiting for its transaction.
	 */
	public void submit(Request.Save save) {
		dispatch(new Event.Submitted(save));
	}

	/**
	 * Have the beans that used a renewed SSL bundle rebuilt, and do not wait for that.
	 */
	public void renew() {
		dispatch(new Event.Submitted(new Request.SslRenewal(false)));
	}

	/**
	 * Note that the watcher has started or stopped.
	 * @param wake is called when other files have been loaded, or is {@code null} if it
	 * has stopped
	 */
	public void setWatcher(@Nullable Runnable wake) {
		this.watcher = wake;
		dispatch(new Event.Watching(wake != null));
	}

	/**
	 * Have the documents of start-up cached once health is up.
	 */
	public void cacheWhenUp(PolledVersions documents) {
		dispatch(new Event.Started(documents));
	}

	/**
	 * Begin nothing more, and let a commit end before the beans are destroyed.
	 */
	public void shutDown() {
		RunningTransaction running = dispatch(new Event.Shutdown()).running();
		Transaction committing = (running != null) ? this.transactions.get(running.id()) : null;
		Duration unused = Duration.ZERO;
		if (committing != null && this.inTransaction.get() == null) {
			Instant deadline = this.clock.instant().plus(LAST_COMMIT);
			committing.call().await(LAST_COMMIT);
			unused = Duration.between(this.clock.instant(), deadline);
		}
		// A step that is only slow gets the rest of that time. One that hangs may hold a
		// lock that the container needs to stop its beans.
		this.calls.cancelLeftBehind(unused, LAST_STEPS);
	}

	CoordinatorState dispatch(Event event) {
		Transition transition;
		List<Runnable> work = new ArrayList<>();
		synchronized (this) {
			Instant now = this.clock.instant();
			transition = Transition.of(this.state, event, now, this.settings);
			Runnable wake = this.watcher;
			if (wake != null && transition.state().files().lastLoaded() != this.state.files().lastLoaded()) {
				work.add(wake);
			}
			this.state = transition.state();
			transition.actions().forEach((action) -> work.add(prepare(action)));
			setTimer(now);
		}
		work.forEach(Runnable::run);
		return transition.state();
	}

	private void setTimer(Instant now) {
		if (this.timer != null) {
			this.timer.cancel(false);
		}
		Instant due = this.state.nextDue();
		this.timer = (due != null) ? this.calls.schedule(() -> dispatch(new Event.Tick()), Duration.between(now, due))
				: null;
	}

	/**
	 * Return what does an action. A transaction is noted at once, so that a later action
	 * finds it.
	 */
	private Runnable prepare(Action action) {
		if (action instanceof Action.Start start) {
			Transaction transaction = new Transaction(start, this.state, this, this.callers.remove(start.request()));
			this.transactions.put(start.transaction(), transaction);
			return () -> start(start.transaction(), transaction);
		}
		if (action instanceof Action.Supersede supersede) {
			Transaction transaction = Objects.requireNonNull(this.transactions.remove(supersede.transaction()));
			return () -> supersede(transaction, supersede.successor());
		}
		if (action instanceof Action.Hurry hurry) {
			return Objects.requireNonNull(this.transactions.get(hurry.transaction()))::hurry;
		}
		if (action instanceof Action.Refuse refuse) {
			return () -> refuse(this.callers.remove(refuse.request()), refuse.reason());
		}
		if (action instanceof Action.Check check) {
			return () -> check(check);
		}
		if (action instanceof Action.Cache cache) {
			return cache.documents()::proven;
		}
		Action.LogLine log = (Action.LogLine) action;
		return () -> log.level().log(logger, log.message());
	}

	private void start(long id, Transaction transaction) {
		AtomicReference<TransactionRunner.@Nullable Reply> reply = new AtomicReference<>();
		transaction.call().whenEnded(() -> {
			Throwable failure = transaction.call().failure();
			boolean concluded = this.state.isConcluding(id);
			dispatch(new Event.Ended(id));
			if (this.transactions.remove(id) != null) {
				answer(transaction, reply.get(), failure, concluded);
			}
		});
		transaction.start(() -> inTransaction(() -> reply.set(this.runner.run(transaction))));
	}

	private void answer(Transaction transaction, TransactionRunner.@Nullable Reply reply, @Nullable Throwable failure,
			boolean concluded) {
		if (reply != null) {
			transaction.answer(() -> reply);
		}
		else if (failure instanceof RejectedExecutionException && !concluded) {
			transaction.answer(() -> refusal(String.valueOf(failure.getMessage())));
		}
		else if (failure != null) {
			String message = "A reload has failed " + (concluded ? "after it was decided" : "and changed nothing");
			transaction.answer(() -> {
				throw new IllegalStateException(message + ". The log has the cause.");
			});
			this.runner.report(message, failure);
		}
	}

	private void supersede(Transaction transaction, @Nullable Request successor) {
		ApplicationCall call = transaction.call();
		String reason = "gave up waiting for " + call.whereItIs() + ", so that " + describe(successor) + " could go on";
		call.cancel();
		transaction.answer(() -> refusal("it " + reason));
		logger.warn(StringUtils.capitalize(call.name()) + " " + reason
				+ ". It has changed nothing, and what it still builds is destroyed.");
	}

	private static String describe(@Nullable Request successor) {
		if (successor == null) {
			return "shutdown";
		}
		if (successor instanceof Request.Retry) {
			return "what is being tried again";
		}
		return successor.isRollback() ? "a rollback" : "a newer edit";
	}

	private void refuse(@Nullable WaitingCaller caller, String reason) {
		if (caller != null) {
			caller.answer(() -> refusal(reason));
		}
	}

	private TransactionRunner.Reply refusal(String reason) {
		return new TransactionRunner.Reply(this.runner.refuse(reason), new Deliveries());
	}

	private void check(Action.Check check) {
		AtomicReference<@Nullable String> fault = new AtomicReference<>("the health check could not be made");
		this.calls.create("a health check")
			.start(() -> fault.set(this.probe.fault(check.purpose())))
			.whenEnded(() -> dispatch(new Event.Checked(check.round(), fault.get())));
	}

	/**
	 * Run code that must not start a transaction, since that would wait for this one.
	 */
	void inTransaction(Runnable code) {
		this.inTransaction.set(true);
		try {
			code.run();
		}
		finally {
			this.inTransaction.remove();
		}
	}

	ApplicationCalls calls() {
		return this.calls;
	}

	public CoordinatorSettings settings() {
		return this.settings;
	}

}
