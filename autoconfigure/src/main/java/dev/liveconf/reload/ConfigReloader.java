package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

import dev.liveconf.ReloadResult;
import dev.liveconf.location.PolledSource;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.source.FileHashes;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.util.Assert;

/**
 * Runs the transactions, one at a time: read, build a candidate, and commit it or reject
 * it.
 */
public final class ConfigReloader implements AutoCloseable {

	public static final String BEAN_NAME = "liveconfReloader";

	private final ReentrantLock lock = new ReentrantLock();

	private final Application application;

	private final Generations generations;

	private final ReloadListeners listeners;

	private final ReloadLog log;

	private final LoggerLevels loggerLevels;

	private volatile RuntimeOverrides overrides = RuntimeOverrides.NONE;

	private volatile LoadedConfigData lastRead;

	public ConfigReloader(Application application, Generations generations, ReloadLog log) {
		this.application = application;
		this.generations = generations;
		this.listeners = new ReloadListeners(application.context(), generations);
		this.log = log;
		this.loggerLevels = new LoggerLevels(application.context().getBeanFactory());
		this.lastRead = application.configData();
	}

	private @Nullable ReloadResult transact(Request request, List<CompletableFuture<?>> deliveries) {
		long started = System.nanoTime();
		DefaultConfigSnapshot running = this.generations.current();
		RuntimeOverrides overrides = request.adjust().apply(this.overrides);
		LoadedConfigData configData = request.rereads()
				? this.application.replay().read(overrides, this.application.configData())
				: this.application.configData();
		if (!request.accepts().test(configData)) {
			return null;
		}
		List<PropertySource<?>> onTop = overrides.sources();
		Candidate candidate = new Candidate(this.application, running, configData, onTop);
		DefaultConfigSnapshot next = candidate.toSnapshot(this.generations.first());
		ReloadResult result = candidate.toResult(next);
		if (request.kind() == Kind.CHECK) {
			return result;
		}
		if (result.status() != ReloadResult.Status.REJECTED) {
			this.application.sources().install(configData, onTop, candidate.values());
			this.generations.publish(next);
			this.overrides = overrides;
			this.loggerLevels.update(running.values(), next.values(), candidate.difference().changedIds());
			configData.polled().accept();
		}
		if (request.kind() == Kind.RELOAD || (request.rereads() && result.status() != ReloadResult.Status.REJECTED)) {
			this.lastRead = configData;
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

	private ReloadResult runAndWait(Kind kind, boolean rereads, UnaryOperator<RuntimeOverrides> adjust) {
		if (rereads) {
			this.application.startup().polled().all().forEach(PolledSource::poll);
		}
		List<CompletableFuture<?>> deliveries = new ArrayList<>();
		ReloadResult result = run(new Request(kind, rereads, adjust, (configData) -> true), deliveries);
		ReloadListeners.waitBriefly(deliveries);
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
	public void reloadIfStill(FileHashes expected) {
		run(new Request(Kind.RELOAD, true, UnaryOperator.identity(),
				(configData) -> configData.files().agreesWith(expected)), new ArrayList<>());
	}

	ReloadResult switchProfiles(List<String> profiles) {
		return runAndWait(Kind.ADJUST, true, (overrides) -> overrides.withProfiles(profiles));
	}

	/**
	 * An override goes on top of the files last accepted, so that it works while one on
	 * disk is broken.
	 */
	ReloadResult add(OverrideValues override) {
		return runAndWait(Kind.ADJUST, override.steersConfigData(), (overrides) -> overrides.with(override));
	}

	/**
	 * If the files are invalid without the override, it stays in force until the next
	 * accepted reload.
	 */
	void remove(OverrideValues override) {
		runAndWait(Kind.ADJUST, override.steersConfigData(), (overrides) -> {
			this.overrides = overrides.without(override);
			return this.overrides;
		});
	}

	/**
	 * Finish start-up: report the first generation, and make its placeholders steady.
	 */
	public void started() {
		this.lock.lock();
		try {
			this.application.startup().askedKeys().removeFrom(this.application.context().getEnvironment());
			DefaultConfigSnapshot snapshot = this.generations.current();
			ProblemCollector problems = new ProblemCollector(snapshot.values(), snapshot.values());
			this.application.inspector().inspectPlaceholders(problems);
			this.application.inspector().inspectKeys(problems);
			if (problems.hasErrors()) {
				this.application.requireValid();
			}
			this.application.sources()
				.install(this.application.configData(), this.overrides.sources(), snapshot.values());
			this.application.configData().polled().accept();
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
	public LoadedConfigData explore() {
		return this.application.replay().read(this.overrides, this.application.configData());
	}

	/**
	 * Return what the last reload read, whether or not it was accepted.
	 */
	public LoadedConfigData lastRead() {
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

	ReloadListeners listeners() {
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

	private record Request(Kind kind, boolean rereads, UnaryOperator<RuntimeOverrides> adjust,
			Predicate<LoadedConfigData> accepts) {

	}

}
