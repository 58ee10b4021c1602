package dev.liveconf.reload;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.ConfigProblem;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.environment.UnreachableKeys;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.core.ResolvableType;

/**
 * Puts generation 1 in force once all singletons exist: checks its keys, accepts its
 * remote documents, and logs its fingerprint.
 * <p>
 * It then follows the context's events, on the thread that publishes them, and tells the
 * other parts of each {@link Stages stage} of start-up and of shutdown. Warnings that
 * cannot stop the start wait until the web server runs.
 */
public final class StartupCompletion implements SmartInitializingSingleton, DisposableBean, GenericApplicationListener {

	private final Coordinator coordinator;

	private final StartupChecks checks;

	private final CreationLog creations;

	private final RunningEnvironment environment;

	private final UnreachableKeys unreachable;

	private final Generations generations;

	private final ReloadRecorder recorder;

	private final boolean watching;

	/**
	 * Whether a {@code SpringApplication} will say when it has started.
	 */
	private final boolean hasSpringApplication;

	private final AtomicBoolean warningsAreDue = new AtomicBoolean();

	private final Stages stages;

	public StartupCompletion(Coordinator coordinator, StartupChecks checks, CreationLog creations,
			RunningEnvironment environment, UnreachableKeys unreachable, Generations generations,
			ReloadRecorder recorder, boolean watching, boolean hasSpringApplication, Stages stages) {
		this.stages = stages;
		this.hasSpringApplication = hasSpringApplication;
		this.watching = watching;
		this.coordinator = coordinator;
		this.checks = checks;
		this.creations = creations;
		this.environment = environment;
		this.unreachable = unreachable;
		this.generations = generations;
		this.recorder = recorder;
	}

	@Override
	public void afterSingletonsInstantiated() {
		this.stages.singletonsExist();
		this.creations.complete();
		DefaultConfigSnapshot snapshot = this.generations.current();
		// What can only be a warning need not hold up the web server.
		boolean deferred = this.hasSpringApplication && !snapshot.values().policy().strict();
		List<ConfigProblem> warnings = this.checks.checkKeys(snapshot.values(), !deferred);
		this.warningsAreDue.set(deferred);
		// A bean may have started a thread that reloads, and a commit takes this lock.
		synchronized (this.environment) {
			snapshot = this.generations.current();
			this.environment.install(this.environment.input(), snapshot.values());
			this.recorder.started(snapshot, watched());
			this.unreachable.find(snapshot.values());
		}
		PolledVersions documents = this.environment.configData().polled();
		documents.accept();
		documents.skipped().started();
		if (!this.coordinator.settings().holdsTrials()) {
			documents.proven();
		}
		this.recorder.warn(deferred ? List.of() : warnings);
	}

	private List<String> watched() {
		LoadedConfigData configData = this.environment.configData();
		return configData.sources()
			.stream()
			.filter((source) -> this.watching && configData.isWatchable(source))
			.map(configData::labelOf)
			.distinct()
			.toList();
	}

	@Override
	public void onApplicationEvent(ApplicationEvent event) {
		if (event instanceof ContextRefreshedEvent refreshed && isOurs(refreshed.getApplicationContext())) {
			if (!this.hasSpringApplication) {
				started();
				this.stages.ready();
			}
		}
		else if (event instanceof ApplicationStartedEvent started && isOurs(started.getApplicationContext())) {
			started();
			logWarnings();
		}
		else if (event instanceof AvailabilityChangeEvent<?> change
				&& change.getState() == ReadinessState.ACCEPTING_TRAFFIC
				&& change.getSource() instanceof ApplicationContext context && isOurs(context)) {
			// Boot publishes this after the runners and the ready event.
			this.stages.ready();
		}
		else if (event instanceof ContextClosedEvent closed && isOurs(closed.getApplicationContext())) {
			this.coordinator.shutDown();
		}
	}

	/**
	 * End start-up, if possible only after the listeners to the context's refresh, which
	 * may keep what they take.
	 */
	private void started() {
		this.creations.started();
		this.stages.started();
		PolledVersions documents = this.environment.configData().polled();
		if (documents.awaitsProof()) {
			this.coordinator.cacheWhenUp(documents);
		}
	}

	@Override
	public boolean supportsAsyncExecution() {
		return false;
	}

	@Override
	public boolean supportsEventType(ResolvableType type) {
		return type.toClass() == ContextRefreshedEvent.class || type.toClass() == ApplicationStartedEvent.class
				|| type.toClass() == AvailabilityChangeEvent.class || type.toClass() == ContextClosedEvent.class;
	}

	/**
	 * A misspelled key may be why the start fails.
	 */
	@Override
	public void destroy() {
		logWarnings();
	}

	private void logWarnings() {
		// A reload has logged its own.
		if (this.warningsAreDue.getAndSet(false) && this.generations.current().generation() == 1) {
			this.recorder.warn(this.checks.checkKeys(this.generations.current().values(), true));
		}
	}

	private boolean isOurs(ApplicationContext context) {
		return context.getEnvironment() == this.environment.environment();
	}

	/**
	 * What others do at each stage of start-up.
	 */
	public interface Stages {

		/** The singletons exist, and generation 1 is about to be checked. */
		void singletonsExist();

		/** The lifecycle beans have started. */
		void started();

		/** The runners have returned. This may come more than once, or never. */
		void ready();

	}

}
