package dev.liveconf.reload.coordinator;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.configdata.ScratchEnvironment;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RuntimeOverrides;
import dev.liveconf.reload.rollout.RetainedGeneration;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * An application, its watcher and its transactions around the real {@link Transition}, on
 * one thread and a clock that a test moves. It asserts what must hold after every event.
 */
final class SimulatedApplication {

	private static final Duration WAY_BACK_LIMIT = Duration.ofSeconds(15);

	private static final ConfigurableEnvironment ENVIRONMENT = new ScratchEnvironment(List.of());

	private final CoordinatorSettings settings;

	private final Map<LoadedConfigData, Version> versions = new IdentityHashMap<>();

	private final Map<PolledVersions, Version> documents = new IdentityHashMap<>();

	private final Map<RetainedGeneration, ReloadInput> retained = new IdentityHashMap<>();

	private final List<RetainedGeneration> generations = new ArrayList<>();

	private final Set<Version> seenUp = new HashSet<>();

	private final List<OverrideValues> opened = new ArrayList<>();

	private final Deque<Action> actions = new ArrayDeque<>();

	private final List<Runnable> stuck = new ArrayList<>();

	private final Map<Long, Runnable> stuckCommits = new HashMap<>();

	final List<Action.Start> started = new ArrayList<>();

	final List<Version> cached = new ArrayList<>();

	final List<String> said = new ArrayList<>();

	final List<Request> refused = new ArrayList<>();

	final List<Action.Check> checks = new ArrayList<>();

	Instant now = Instant.EPOCH;

	CoordinatorState state;

	Version disk = new Version(0, Kind.GOOD);

	boolean backendIsDown;

	boolean waysBackFail;

	boolean buildsHang;

	boolean waysBackHang;

	boolean stepsFail;

	boolean commitsHang;

	boolean hasFailedStep;

	private ReloadInput inForce;

	private long live;

	private boolean performing;

	SimulatedApplication(CoordinatorSettings settings) {
		this.settings = settings;
		this.inForce = ReloadInput.of(load());
		this.state = CoordinatorState.of(this.inForce.configData());
		retain();
		send(new Event.Watching(true));
	}

	void save(Kind kind) {
		this.disk = new Version(this.disk.number() + 1, kind);
		watch();
	}

	/**
	 * Put the files back as they were in the generation in force.
	 */
	void undoSave() {
		this.disk = running();
		watch();
	}

	List<Class<?>> kindsStarted() {
		return this.started.stream().<Class<?>>map((start) -> start.request().getClass()).toList();
	}

	PolledVersions documentsInForce() {
		return this.inForce.configData().polled();
	}

	void submit(Request request) {
		send(new Event.Submitted(request));
	}

	void rollBack(int index) {
		submit(new Request.Rollback(this.generations.get(index % this.generations.size()), null, false));
	}

	void openOverride() {
		submit(new Request.OpenOverride(new OverrideValues(Map.of("key" + this.started.size(), 1))));
	}

	void closeOverride() {
		if (!this.opened.isEmpty()) {
			submit(new Request.CloseOverride(this.opened.remove(0), false));
		}
	}

	void letHungCodeReturn() {
		List<Runnable> returning = new ArrayList<>(this.stuck);
		returning.addAll(this.stuckCommits.values());
		this.stuck.clear();
		this.stuckCommits.clear();
		returning.forEach(Runnable::run);
	}

	/** End the running transaction as if it had thrown. */
	void endWithoutOutcome() {
		end(this.live);
	}

	/**
	 * Move the clock. A tick comes only when the state asks for one, as the coordinator's
	 * timer does.
	 */
	void pass(Duration time) {
		Instant end = this.now.plus(time);
		int ticks = 0;
		while (this.now.isBefore(end)) {
			Instant due = this.state.nextDue();
			Instant next = this.now.plusSeconds(2);
			if (due != null && due.isBefore(next)) {
				next = due.isAfter(this.now) ? due : this.now;
			}
			this.now = next;
			if (due != null && !due.isAfter(next)) {
				send(new Event.Tick());
			}
			watch();
			assertThat(++ticks).as("ticks, which must not spin").isLessThan(100 + 4 * (int) time.toSeconds());
		}
	}

	private void watch() {
		LoadedConfigData last = this.state.files().lastLoaded();
		if (!this.versions.get(last).equals(this.disk) && !this.state.closed()) {
			submit(new Request.Save(last, load().files()));
		}
	}

	Version running() {
		return this.versions.get(this.inForce.configData());
	}

	boolean runsFilesAndOverrides() {
		return running().equals(this.disk)
				&& keysOf(this.inForce.overrides()).equals(keysOf(this.state.overrides().open()));
	}

	void send(Event event) {
		dispatch(event);
		if (this.performing) {
			return;
		}
		this.performing = true;
		while (!this.actions.isEmpty()) {
			perform(this.actions.remove());
		}
		this.performing = false;
	}

	private void dispatch(Event event) {
		Transition transition = Transition.of(this.state, event, this.now, this.settings);

		this.state = transition.state();
		this.actions.addAll(transition.actions());
		for (Queued queued : this.state.queue()) {
			long waysBack = this.state.queue().stream().filter((each) -> each.request().isRollback()).count();
			if (queued.request().isRollback() && waysBack == 1 && !this.state.running().request().isRollback()) {
				assertThat(Duration.between(Collections.max(List.of(queued.since(), this.state.running().since())),
						this.now))
					.isLessThanOrEqualTo(WAY_BACK_LIMIT);
			}
		}
	}

	private void perform(Action action) {
		if (action instanceof Action.Start start) {
			assertThat(this.live).as("the transaction that may still commit").isZero();
			assertThat(this.state.closed()).isFalse();
			this.live = start.transaction();
			this.started.add(start);
			begin(start.transaction(), start.request(), this.state);
		}
		else if (action instanceof Action.Supersede supersede) {
			assertThat(supersede.transaction()).isEqualTo(this.live).isNotIn(this.stuckCommits.keySet());
			this.live = 0;
		}
		else if (action instanceof Action.Hurry hurry && this.stuckCommits.containsKey(hurry.transaction())) {
			this.stuckCommits.remove(hurry.transaction()).run();
			this.stuck.add(() -> send(new Event.EndedLate()));
		}
		else if (action instanceof Action.LogLine log) {
			this.said.add(log.message());
		}
		else if (action instanceof Action.Refuse refuse) {
			this.refused.add(refuse.request());
		}
		else if (action instanceof Action.Check check) {
			this.checks.add(check);
			boolean up = running().kind() != Kind.HARMFUL;
			if (up) {
				this.seenUp.add(running());
			}
			send(new Event.Checked(check.round(), up ? null : "health is DOWN"));
		}
		else if (action instanceof Action.Cache cache) {
			Version version = this.documents.get(cache.documents());
			assertThat(!this.settings.holdsTrials() || this.seenUp.contains(version))
				.as("health was up under %s", version)
				.isTrue();
			this.cached.add(version);
		}
	}

	private void begin(long id, Request request, CoordinatorState atStart) {
		ReloadInput input = read(request, atStart.overrides().open());
		FileHashes expected = (request instanceof Request.Save save) ? save.files()
				: atStart.files().lastLoaded().files();
		boolean unattended = request instanceof Request.Save || request instanceof Request.Retry;
		if (unattended && !input.configData().files().agreesWith(expected)) {
			end(id);
			return;
		}
		if (request.readsFiles()) {
			send(new Event.Loaded(id, input.configData()));
		}
		Runnable conclusion = () -> conclude(id, request, input, atStart);
		if (request.isRollback() ? this.waysBackHang : this.buildsHang) {
			this.stuck.add(conclusion);
		}
		else {
			conclusion.run();
		}
	}

	private ReloadInput read(Request request, RuntimeOverrides open) {
		if (request instanceof Request.Rollback rollback) {
			return restore(rollback.target(), Cause.Kind.ROLLBACK);
		}
		if (request instanceof Request.TrialRollback trialRollback) {
			ReloadInput fallback = restore(trialRollback.trial().fallback(), Cause.Kind.FAILED_TRIAL);
			return new ReloadInput(fallback.configData(), open.withProfiles(fallback.overrides().profiles()),
					fallback.cause());
		}
		if (request instanceof Request.OpenOverride opening) {
			return new ReloadInput(this.inForce.configData(), open.with(opening.values()), Cause.OVERRIDE);
		}
		if (request instanceof Request.SslRenewal) {
			return new ReloadInput(this.inForce.configData(), this.inForce.overrides(), Cause.RENEWAL);
		}
		if (request instanceof Request.CloseOverride) {
			return new ReloadInput(this.inForce.configData(), open, Cause.OVERRIDE);
		}
		RuntimeOverrides overrides = (request instanceof Request.SwitchProfiles switching)
				? open.withProfiles(switching.profiles()) : open;
		return new ReloadInput((request instanceof Request.DelayedEdit turn) ? turn.configData() : load(), overrides,
				Cause.EDIT);
	}

	private ReloadInput restore(RetainedGeneration generation, Cause.Kind kind) {
		ReloadInput input = this.retained.get(generation);
		return new ReloadInput(input.configData(), input.overrides(), new Cause(kind, generation.generation()));
	}

	private void conclude(long id, Request request, ReloadInput input, CoordinatorState atStart) {
		Outcome outcome = outcomeOf(request, input, atStart);
		dispatch(new Event.Prepared(id, outcome));
		assertThat(this.state.isConcluding(id)).as("only a transaction that was not superseded concludes")
			.isEqualTo(id == this.live);
		boolean runsSteps = outcome instanceof Outcome.Committed || request instanceof Request.CatchUp;
		if (id == this.live && runsSteps) {
			this.hasFailedStep = this.stepsFail;
			if (this.stepsFail) {
				dispatch(new Event.StepFailed(request));
			}
		}
		if (id == this.live && outcome instanceof Outcome.Committed committed) {
			commit(request, committed);
			if (this.commitsHang) {
				this.stuckCommits.put(id, () -> end(id));
				send(new Event.Tick());
				return;
			}
		}
		end(id);
	}

	private Outcome outcomeOf(Request request, ReloadInput input, CoordinatorState atStart) {
		Version version = this.versions.get(input.configData());
		boolean changes = differ(input, this.inForce);
		if (request.dryRun() || request instanceof Request.CatchUp) {
			return new Outcome.NoChange();
		}
		if (request instanceof Request.SslRenewal) {
			return this.backendIsDown ? new Outcome.Rejected(true) : new Outcome.NoChange();
		}
		if (version.kind() == Kind.INVALID
				|| (version.kind() == Kind.NEEDS_NO_OVERRIDE && !keysOf(input.overrides()).isEmpty())) {
			return new Outcome.Rejected(false);
		}
		if (changes && (request.isRollback() ? this.waysBackFail : this.backendIsDown)) {
			return new Outcome.Rejected(true);
		}
		FileState files = atStart.files();
		if (changes && (request instanceof Request.Save || request instanceof Request.Retry) && !files.waitIsOver()
				&& !this.settings.share().isZero()) {
			return new Outcome.Deferred(new Outcome.Difference(input.configData(), List.of()));
		}
		long generation = this.generations.size() + (changes ? 1 : 0);
		if (input.cause().equals(Cause.EDIT)) {
			boolean healthy = this.settings.holdsTrials()
					&& (atStart.health().trial() != null || running().kind() != Kind.HARMFUL);
			return new Outcome.Committed(input, generation, changes,
					healthy ? this.generations.get(this.generations.size() - 1) : null, input.configData().polled(),
					null);
		}
		ReloadInput wanted = new ReloadInput(
				(files.waiting() != null) ? files.waiting().configData() : files.lastWhole(),
				input.cause().isRollback() ? atStart.overrides().open() : input.overrides(), Cause.EDIT);
		return new Outcome.Committed(input, generation, changes, null, null,
				differ(input, wanted) ? new Outcome.Difference(wanted.configData(), List.of()) : null);
	}

	private void commit(Request request, Outcome.Committed committed) {
		this.inForce = committed.input();
		if (committed.changes()) {
			retain();
		}
		if (request instanceof Request.OpenOverride opening) {
			this.opened.add(opening.values());
		}
		if (request instanceof Request.Rollback) {
			assertThat(this.state.files().waiting()).as("the edit that waits after a rollback").isNull();
			assertThat(committed.changes() ? this.state.health().trial() : null).as("the trial after a rollback")
				.isNull();
		}
	}

	private void end(long id) {
		this.live = (this.live == id) ? 0 : this.live;
		send(new Event.Ended(id));
	}

	private void retain() {
		RetainedGeneration generation = new RetainedGeneration(this.generations.size() + 1, "", null, null);
		this.generations.add(generation);
		this.retained.put(generation, this.inForce);
	}

	private boolean differ(ReloadInput one, ReloadInput other) {
		return !this.versions.get(one.configData()).equals(this.versions.get(other.configData()))
				|| !keysOf(one.overrides()).equals(keysOf(other.overrides()));
	}

	private static List<Object> keysOf(RuntimeOverrides overrides) {
		return overrides.sources()
			.stream()
			.filter(OriginTrackedMapPropertySource.class::isInstance)
			.<Object>map(PropertySource::getSource)
			.toList();
	}

	private LoadedConfigData load() {
		ConfigDataSession session = new ConfigDataSession(ENVIRONMENT, new PolledSources(), null);
		session.files().add(Path.of("application.toml"), this.disk.toString().getBytes(StandardCharsets.UTF_8));
		LoadedConfigData loaded = new LoadedConfigData(List.of(), List.of(), List.of(), List.of(), session.parsed(),
				session.files(), session.polled(), List.of(), null, false);
		this.versions.put(loaded, this.disk);
		this.documents.put(loaded.polled(), this.disk);
		return loaded;
	}

	enum Kind {

		GOOD, INVALID, HARMFUL, NEEDS_NO_OVERRIDE

	}

	record Version(int number, Kind kind) {
	}

}
