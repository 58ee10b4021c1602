package dev.liveconf.reload.coordinator;

import java.time.Duration;
import java.time.Instant;

import dev.liveconf.reload.coordinator.SimulatedApplication.Kind;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.rollout.HealthProbe;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The rules that convergence alone does not show: the order of requests, who is refused,
 * and what the log says.
 */
class TransitionRuleTests {

	private static final Duration LONG_ENOUGH = Duration.ofMinutes(4);

	private final SimulatedApplication plain = new SimulatedApplication(
			new CoordinatorSettings(Duration.ZERO, Duration.ZERO));

	private final SimulatedApplication spread = new SimulatedApplication(
			new CoordinatorSettings(Duration.ofSeconds(20), Duration.ZERO));

	private final SimulatedApplication trial = new SimulatedApplication(
			new CoordinatorSettings(Duration.ZERO, Duration.ofSeconds(10)));

	@Test
	void trialTellsOfItsStartItsEndAndItsFault() {
		this.trial.save(Kind.GOOD);
		this.trial.pass(Duration.ofSeconds(10));
		this.trial.save(Kind.HARMFUL);
		this.trial.pass(Duration.ofSeconds(2));
		assertThat(this.trial.said).containsExactly("Generation 2 is on trial until 1970-01-01T00:00:10Z.",
				"Generation 2 has passed its trial.", "Generation 3 is on trial until 1970-01-01T00:00:20Z.",
				"During the trial of generation 3, health is DOWN.");
		assertThat(this.trial.checks).allMatch((check) -> check.purpose() == HealthProbe.Purpose.TRIAL);
	}

	@Test
	void onlyAnEditThatChangesSomethingRestartsATrial() {
		this.trial.save(Kind.GOOD);
		this.trial.pass(Duration.ofSeconds(6));
		this.trial.submit(new Request.Reload(null, false));
		assertThat(this.trial.state.health().trial().until()).isEqualTo(Instant.ofEpochSecond(10));
		this.trial.save(Kind.GOOD);
		assertThat(this.trial.state.health().trial().until()).isEqualTo(Instant.ofEpochSecond(16));
	}

	@Test
	void documentsOfStartupAreCachedOnceHealthIsUp() {
		this.trial.send(new Event.Started(this.trial.documentsInForce()));
		assertThat(this.trial.cached).containsExactly(this.trial.disk);
		assertThat(this.trial.checks).noneMatch((check) -> check.purpose() == HealthProbe.Purpose.TRIAL);
	}

	@Test
	void rollbackOfATrialThatEndsWithoutAnOutcomeIsAskedForAgain() {
		this.trial.waysBackHang = true;
		this.trial.save(Kind.HARMFUL);
		this.trial.pass(Duration.ofSeconds(2));
		assertThat(this.trial.state.running().request()).isInstanceOf(Request.TrialRollback.class);
		this.trial.waysBackHang = false;
		this.trial.endWithoutOutcome();
		this.trial.pass(LONG_ENOUGH);
		assertThat(this.trial.running().kind()).isEqualTo(Kind.GOOD);
	}

	@Test
	void editThatEndsWithoutAnOutcomeIsTriedAgain() {
		this.plain.buildsHang = true;
		this.plain.save(Kind.GOOD);
		this.plain.buildsHang = false;
		this.plain.endWithoutOutcome();
		this.plain.pass(LONG_ENOUGH);
		assertThat(this.plain.kindsStarted()).containsExactly(Request.Save.class, Request.Retry.class);
		assertThat(this.plain.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void rollbackByHandGoesFirstAndMakesAFailedTrialsWayBackNeedless() {
		this.trial.save(Kind.HARMFUL);
		this.trial.buildsHang = true;
		this.trial.submit(new Request.Reload(null, true));
		this.trial.openOverride();
		this.trial.pass(Duration.ofSeconds(1));
		this.trial.rollBack(0);
		this.trial.buildsHang = false;
		this.trial.letHungCodeReturn();
		this.trial.pass(LONG_ENOUGH);
		assertThat(this.trial.kindsStarted()).containsExactly(Request.Save.class, Request.Reload.class,
				Request.Rollback.class, Request.OpenOverride.class);
	}

	@Test
	void cureThatCommitsFirstMakesTheWayBackNeedless() {
		this.trial.save(Kind.HARMFUL);
		this.trial.buildsHang = true;
		this.trial.save(Kind.GOOD);
		this.trial.pass(Duration.ofSeconds(1));
		this.trial.letHungCodeReturn();
		this.trial.pass(LONG_ENOUGH);
		assertThat(this.trial.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void rollbackRefusesTheReloadsThatItHasOvertakenButNoDryRun() {
		Request.Reload reload = new Request.Reload("first", false);
		this.plain.save(Kind.GOOD);
		this.plain.buildsHang = true;
		this.plain.openOverride();
		this.plain.submit(reload);
		this.plain.submit(new Request.Reload("second", true));
		assertThat(this.plain.state.hasQueuedEdit()).isTrue();
		this.plain.buildsHang = false;
		this.plain.rollBack(0);
		this.plain.pass(LONG_ENOUGH);
		assertThat(this.plain.refused).containsExactly(reload);
		assertThat(this.plain.kindsStarted()).endsWith(Request.Rollback.class, Request.Reload.class);
		assertThat(this.plain.running().number()).isZero();
		assertThat(this.plain.state.hasQueuedEdit()).isFalse();
	}

	@Test
	void logSaysWhatBecameOfAnEditThatWaited() {
		this.spread.save(Kind.GOOD);
		this.spread.undoSave();
		assertThat(this.spread.said).containsExactly("The edit that was waiting has been undone.");
		this.spread.said.clear();
		this.spread.save(Kind.GOOD);
		this.spread.rollBack(0);
		assertThat(this.spread.said).containsExactly(
				"The rollback cancels the edit that was waiting. " + ReloadRecorder.DIFFERS_FROM_FILES,
				"The rollback changes no value. " + ReloadRecorder.DIFFERS_FROM_FILES);
	}

	@Test
	void ordinaryEditAndRollbackNeedNoSuchLine() {
		this.spread.save(Kind.GOOD);
		this.spread.pass(Duration.ofSeconds(20));
		this.spread.rollBack(0);
		assertThat(this.spread.said).isEmpty();
	}

	@Test
	void editWhoseTurnHasComeDoesNotWaitAgainForItsRetry() {
		this.spread.save(Kind.GOOD);
		this.spread.backendIsDown = true;
		this.spread.pass(Duration.ofSeconds(20));
		this.spread.backendIsDown = false;
		this.spread.pass(Duration.ofSeconds(1));
		assertThat(this.spread.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void brokenSaveStaysRejectedWhenAnOlderEditGetsItsTurn() {
		this.spread.save(Kind.GOOD);
		this.spread.save(Kind.INVALID);
		this.spread.pass(Duration.ofSeconds(20));
		assertThat(this.spread.running().number()).isOne();
		assertThat(this.spread.state.files().rejected()).isTrue();
	}

	@Test
	void renewalIsTriedAgainWithBackOffUntilItPasses() {
		this.plain.backendIsDown = true;
		this.plain.submit(new Request.SslRenewal(false));
		this.plain.pass(Duration.ofSeconds(7));
		assertThat(this.plain.started).hasSize(4);
		this.plain.backendIsDown = false;
		this.plain.pass(LONG_ENOUGH);
		assertThat(this.plain.started).hasSize(5);
	}

	@Test
	void stepsThatEndLateShareOneTransaction() {
		this.plain.buildsHang = true;
		this.plain.save(Kind.GOOD);
		this.plain.buildsHang = false;
		this.plain.send(new Event.EndedLate());
		this.plain.send(new Event.EndedLate());
		this.plain.letHungCodeReturn();
		assertThat(this.plain.kindsStarted()).containsExactly(Request.Save.class, Request.CatchUp.class);
	}

	@Test
	void nothingIsTriedAgainOnceTheWatcherHasStopped() {
		this.plain.backendIsDown = true;
		this.plain.save(Kind.GOOD);
		this.plain.send(new Event.Watching(false));
		assertThat(this.plain.state.nextDue()).isNull();
	}

	@Test
	void shutdownRefusesWhatWaitsAndHurriesACommit() {
		Request.Reload waiting = new Request.Reload(null, false);
		this.plain.commitsHang = true;
		this.plain.save(Kind.GOOD);
		this.plain.submit(waiting);
		this.plain.send(new Event.Shutdown());
		assertThat(this.plain.refused).containsExactly(waiting);
		assertThat(this.plain.state.queue()).isEmpty();
		assertThat(this.plain.state.running()).isNull();
	}

}
