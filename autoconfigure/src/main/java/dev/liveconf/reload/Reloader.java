package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

import dev.liveconf.ReloadResult;
import dev.liveconf.location.Polled;
import dev.liveconf.problem.Problems;
import dev.liveconf.source.FileStates;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.util.Assert;

/**
 * Runs the transactions, one at a time: read, build a candidate, and commit it or reject
 * it.
 */
public final class Reloader implements AutoCloseable {

	public static final String BEAN_NAME = "liveconfReloader";

	private final ReentrantLock lock = new ReentrantLock();

	private final Application application;

	private final Generations generations;

	private final Listeners listeners;

	private final ReloadLog log;

	private final LoggerLevels loggerLevels;

	private volatile Adjustments adjustments = Adjustments.NONE;

	private volatile Reading lastRead;

	public Reloader(Application application, Generations generations, ReloadLog log) {
		this.application = application;
		this.generations = generations;
		this.listeners = new Listeners(application.context(), generations);
		this.log = log;
		this.loggerLevels = new LoggerLevels(application.context().getBeanFactory());
		this.lastRead = application.reading();
	}

	private @Nullable ReloadResult transact(Request request, List<CompletableFuture<?>> deliveries) {
		long started = System.nanoTime();
		Snapshot running = this.generations.current();
		Adjustments adjustments = request.adjust().apply(this.adjustments);
		Reading reading = request.rereads() ? this.application.replay().read(adjustments, this.application.reading())
				: this.application.reading();
		if (!request.accepts().test(reading)) {
			return null;
		}
		List<PropertySource<?>> onTop = adjustments.sources();
		Candidate candidate = new Candidate(this.application, running, reading, onTop);
		Snapshot next = candidate.toSnapshot(this.generations.first());
		ReloadResult result = candidate.toResult(next);
		if (request.kind() == Kind.CHECK) {
			return result;
		}
		if (result.status() != ReloadResult.Status.REJECTED) {
			this.application.sources().install(reading, onTop, candidate.values());
			this.generations.publish(next);
			this.adjustments = adjustments;
			this.loggerLevels.update(running.values(), next.values(), candidate.difference().changedIds());
			reading.polled().accept();
		}
		if (request.kind() == Kind.RELOAD || (request.rereads() && result.status() != ReloadResult.Status.REJECTED)) {
			this.lastRead = reading;
		}
		this.log.record(result, running, next, request.rereads(), System.nanoTime() - started);
		deliveries.addAll(this.listeners.tell(result, running, next));
		return result;
	}

	private @Nullable ReloadResult run(Request request, List<CompletableFuture<?>> deliveries) {
		Assert.state(!this.lock.isHeldByCurrentThread(),
				"A reload cannot start while this thread is binding for another");
		this.lock.lock();
		try {
			return transact(request, deliveries);
		}
		finally {
			this.lock.unlock();
		}
	}

	private ReloadResult runAndWait(Kind kind, boolean rereads, UnaryOperator<Adjustments> adjust) {
		if (rereads) {
			this.application.startup().polled().all().forEach(Polled::poll);
		}
		List<CompletableFuture<?>> deliveries = new ArrayList<>();
		ReloadResult result = run(new Request(kind, rereads, adjust, (reading) -> true), deliveries);
		Listeners.waitBriefly(deliveries);
		return Objects.requireNonNull(result);
	}

	public ReloadResult reload() {
		return runAndWait(Kind.RELOAD, true, UnaryOperator.identity());
	}

	public ReloadResult check() {
		return runAndWait(Kind.CHECK, true, UnaryOperator.identity());
	}

	/**
	 * Reload for the watcher, unless the files are no longer as it found them: they may
	 * be in the middle of another save.
	 */
	public void reloadIfStill(FileStates expected) {
		run(new Request(Kind.RELOAD, true, UnaryOperator.identity(), (reading) -> reading.files().agreesWith(expected)),
				new ArrayList<>());
	}

	ReloadResult switchProfiles(List<String> profiles) {
		return runAndWait(Kind.ADJUST, true, (adjustments) -> adjustments.withProfiles(profiles));
	}

	/**
	 * An override goes on top of the files last accepted, so that it works while one on
	 * disk is broken.
	 */
	ReloadResult add(OverrideValues override) {
		return runAndWait(Kind.ADJUST, override.steersConfigData(), (adjustments) -> adjustments.with(override));
	}

	/**
	 * If the files are invalid without the override, it stays in force until the next
	 * accepted reload.
	 */
	void remove(OverrideValues override) {
		runAndWait(Kind.ADJUST, override.steersConfigData(), (adjustments) -> {
			this.adjustments = adjustments.without(override);
			return this.adjustments;
		});
	}

	/**
	 * Finish start-up: report the first generation, and make its placeholders steady.
	 */
	public void started() {
		this.lock.lock();
		try {
			this.application.startup().askedKeys().removeFrom(this.application.context().getEnvironment());
			Snapshot snapshot = this.generations.current();
			Problems problems = new Problems(snapshot.values(), snapshot.values());
			this.application.inspector().inspectPlaceholders(problems);
			this.application.inspector().inspectKeys(problems);
			if (problems.hasErrors()) {
				this.application.requireValid();
			}
			this.application.sources()
				.install(this.application.reading(), this.adjustments.sources(), snapshot.values());
			this.application.reading().polled().accept();
			this.log.started(snapshot, problems.list());
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * Read the config data to learn where it may be, and nothing more. Start-up does not
	 * tell which absent files it looked for.
	 */
	public Reading explore() {
		return this.application.replay().read(this.adjustments, this.application.reading());
	}

	/**
	 * Return what the last reload read, whether or not it was accepted.
	 */
	public Reading lastRead() {
		return this.lastRead;
	}

	public Application application() {
		return this.application;
	}

	public Generations generations() {
		return this.generations;
	}

	public ReloadLog log() {
		return this.log;
	}

	Listeners listeners() {
		return this.listeners;
	}

	@Override
	public void close() {
		this.listeners.close();
		this.application.startup().polled().close();
	}

	private enum Kind {

		RELOAD, CHECK, ADJUST

	}

	private record Request(Kind kind, boolean rereads, UnaryOperator<Adjustments> adjust, Predicate<Reading> accepts) {

	}

}
