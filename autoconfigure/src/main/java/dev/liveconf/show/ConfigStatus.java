package dev.liveconf.show;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.reload.apply.Participants;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.coordinator.RunningTransaction;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.SingletonBeanRegistry;

/**
 * The read-only view of a running configuration that the endpoint, health and metrics
 * have.
 */
public final class ConfigStatus {

	private final Generations generations;

	private final ReloadHistory history;

	private final RunningEnvironment environment;

	private final PolledSources polled;

	private final Participants participants;

	private final Coordinator coordinator;

	private final KeyRows.Factory rows;

	private final SingletonBeanRegistry singletons;

	public ConfigStatus(Generations generations, ReloadHistory history, RunningEnvironment environment,
			PolledSources polled, Participants participants, Coordinator coordinator, KeyRows.Factory rows,
			SingletonBeanRegistry singletons) {
		this.generations = generations;
		this.history = history;
		this.environment = environment;
		this.polled = polled;
		this.coordinator = coordinator;
		this.participants = participants;
		this.rows = rows;
		this.singletons = singletons;
	}

	public DefaultConfigSnapshot snapshot() {
		return this.generations.current();
	}

	public ReloadHistory history() {
		return this.history;
	}

	/**
	 * Return the last attempt, if it was rejected.
	 */
	public ReloadHistory.@Nullable Attempt rejection() {
		ReloadHistory.Attempt attempt = this.history.lastAttempt();
		return (attempt != null && attempt.isRejected()) ? attempt : null;
	}

	public List<String> activeProfiles() {
		return this.environment.activeProfiles();
	}

	public LoadedConfigData configData() {
		return this.environment.configData();
	}

	/**
	 * Return why each failing remote source fails, by its name.
	 */
	public Map<String, String> failingSources() {
		return this.polled.failures();
	}

	/**
	 * Return the participants whose last commit step failed.
	 */
	public List<String> failedParticipants() {
		return this.participants.failed();
	}

	/**
	 * Return the rollback that makes the running values differ from the files, if they
	 * do.
	 */
	public @Nullable Cause rolledBack() {
		return this.coordinator.state().rolledBack();
	}

	/**
	 * Return whether the files were rejected when they were last read.
	 */
	public boolean areFilesRejected() {
		return this.coordinator.state().files().rejected();
	}

	/**
	 * Return the trial that is held. The coordinator knows of one just before its
	 * generation is in force.
	 */
	public @Nullable Trial trial() {
		Trial trial = this.coordinator.state().health().trial();
		return (trial != null && trial.generation() <= snapshot().generation()) ? trial : null;
	}

	/**
	 * Return when the transaction in progress began, if there is one.
	 */
	public @Nullable Instant reloadingSince() {
		RunningTransaction running = this.coordinator.state().running();
		return (running != null) ? running.since() : null;
	}

	/**
	 * Return how long the transaction in progress has taken so far, or zero.
	 */
	public Duration reloadingFor() {
		return this.coordinator.runningFor();
	}

	public Spread.@Nullable Waiting waiting() {
		return this.coordinator.state().files().waiting();
	}

	public KeyRows rows(DefaultConfigSnapshot snapshot, Disclosure disclosure) {
		return this.rows.create(snapshot.values(), disclosure, (option) -> {
			PropertiesType type = option.target().type();
			// Looking must not create a lazy or scoped bean, or run a setter that writes
			// to a static field.
			boolean exists = type.isLive() || (this.singletons.containsSingleton(type.beanName())
					&& !Objects.requireNonNull(snapshot.instance(type.beanName())).sideEffects().writesSharedState());
			return exists ? option.defaultIn(Objects.requireNonNull(snapshot.get(type.beanName())))
					: option.defaultValue();
		});
	}

}
