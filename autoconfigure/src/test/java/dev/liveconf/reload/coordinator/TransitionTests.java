package dev.liveconf.reload.coordinator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

import dev.liveconf.reload.coordinator.SimulatedApplication.Kind;
import dev.liveconf.reload.environment.Cause;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

class TransitionTests {

	private static final Duration LONG_ENOUGH = Duration.ofMinutes(4);

	private static final CoordinatorSettings PLAIN = new CoordinatorSettings(Duration.ZERO, Duration.ZERO);

	private static final CoordinatorSettings SPREAD = new CoordinatorSettings(Duration.ofSeconds(20), Duration.ZERO);

	private static final CoordinatorSettings TRIAL = new CoordinatorSettings(Duration.ZERO, Duration.ofSeconds(10));

	static List<CoordinatorSettings> settings() {
		return List.of(PLAIN, SPREAD, TRIAL, new CoordinatorSettings(Duration.ofSeconds(5), Duration.ofSeconds(10)));
	}

	@ParameterizedTest
	@MethodSource("settings")
	void anySequenceOfEventsConvergesOrSaysThatARollbackStands(CoordinatorSettings settings) {
		for (int seed = 0; seed < 400; seed++) {
			Random random = new Random(seed);
			SimulatedApplication app = new SimulatedApplication(settings);
			List<Integer> choices = random.ints(5 + random.nextInt(30), 0, 17).boxed().toList();
			assertThatCode(() -> {
				choices.forEach((choice) -> act(app, choice, random));
				heal(app, random);
			}).as("seed %d, %s", seed, choices).doesNotThrowAnyException();
		}
	}

	private static void act(SimulatedApplication app, int choice, Random random) {
		switch (choice) {
			case 0, 1 -> app.save(Kind.GOOD);
			case 2, 3 -> app.save(Kind.values()[random.nextInt(Kind.values().length)]);
			case 4 -> app.submit(new Request.Reload(null, random.nextBoolean()));
			case 5 -> app.openOverride();
			case 6 -> app.closeOverride();
			case 7 -> app.submit(new Request.SwitchProfiles(List.of("eu")));
			case 8 -> app.rollBack(random.nextInt(100));
			case 9 -> app.backendIsDown = !app.backendIsDown;
			case 10 -> app.buildsHang = !app.buildsHang;
			case 11 -> app.commitsHang = !app.commitsHang;
			case 12 -> app.letHungCodeReturn();
			case 13 -> app.stepsFail = !app.stepsFail;
			default -> app.pass(Duration.ofSeconds(1 + random.nextInt(20)));
		}
	}

	private static void heal(SimulatedApplication app, Random random) {
		app.backendIsDown = false;
		app.buildsHang = false;
		app.commitsHang = false;
		app.stepsFail = false;
		app.letHungCodeReturn();
		for (int i = 0; i < 35; i++) {
			app.closeOverride();
		}
		app.pass(LONG_ENOUGH);
		assertThat(app.state.running()).isNull();
		assertThat(app.state.queue()).isEmpty();
		assertThat(app.hasFailedStep).isFalse();
		assertThat(app.state.health().trial()).isNull();
		if (app.disk.kind() != Kind.INVALID) {
			assertThat(app.runsFilesAndOverrides()).as("it runs the files, unless it says that a rollback stands")
				.isEqualTo(app.state.rolledBack() == null);
		}
		app.save(Kind.GOOD);
		app.pass(Duration.ofMinutes(1));
		assertThat(app.runsFilesAndOverrides()).as("a good edit applies").isTrue();
		assertThat(app.state.rolledBack()).isNull();
		assertThat(app.cached).last().isEqualTo(app.disk);
		app.buildsHang = random.nextBoolean();
		app.save(Kind.GOOD);
		app.send(new Event.Shutdown());
		app.submit(new Request.Reload(null, false));
		app.letHungCodeReturn();
		assertThat(app.state.nextDue()).isNull();
	}

	@Test
	void retriesBackOffToAMinuteAndAnEditStartsAnew() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.backendIsDown = true;
		app.save(Kind.GOOD);
		List<Long> pauses = new ArrayList<>();
		for (int i = 0; i < 8; i++) {
			pauses.add(Duration.between(app.now, app.state.nextDue()).toSeconds());
			app.now = app.state.nextDue();
			app.send(new Event.Tick());
		}
		assertThat(pauses).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
		app.save(Kind.GOOD);
		assertThat(app.state.nextDue()).isEqualTo(app.now.plusSeconds(1));
	}

	@Test
	void invalidFilesAreNotTriedAgain() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.save(Kind.INVALID);
		app.pass(LONG_ENOUGH);
		assertThat(app.started).hasSize(1);
	}

	@Test
	void rollbackThatChangesNothingKeepsTheRetries() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.backendIsDown = true;
		app.save(Kind.GOOD);
		app.rollBack(0);
		app.backendIsDown = false;
		app.pass(Duration.ofSeconds(2));
		assertThat(app.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void rollbackEndsTheRetriesTheTrialAndTheWait() {
		for (CoordinatorSettings settings : settings()) {
			SimulatedApplication app = new SimulatedApplication(settings);
			app.save(Kind.GOOD);
			app.submit(new Request.Reload(null, false));
			app.backendIsDown = settings.share().isZero();
			app.save(Kind.GOOD);
			app.rollBack(0);
			app.backendIsDown = false;
			app.pass(LONG_ENOUGH);
			assertThat(app.running().number()).isZero();
			assertThat(app.state.rolledBack()).isEqualTo(new Cause(Cause.Kind.ROLLBACK, 1L));
		}
	}

	@Test
	void rollbackGetsPastAHungBuildWhichDoesNotComeBack() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.save(Kind.GOOD);
		app.buildsHang = true;
		app.save(Kind.GOOD);
		app.rollBack(0);
		assertThat(app.running().number()).isOne();
		app.pass(Duration.ofSeconds(3));
		assertThat(app.running().number()).isZero();
		app.buildsHang = false;
		app.letHungCodeReturn();
		app.pass(LONG_ENOUGH);
		assertThat(app.running().number()).isZero();
	}

	@Test
	void slowBuildIsLeftAloneUntilANewerEditHasWaited() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.buildsHang = true;
		app.save(Kind.GOOD);
		app.submit(new Request.Reload(null, true));
		app.pass(LONG_ENOUGH);
		app.buildsHang = false;
		app.save(Kind.GOOD);
		app.pass(Duration.ofSeconds(4));
		assertThat(app.started).hasSize(1);
		app.pass(Duration.ofSeconds(1));
		assertThat(app.running().number()).isEqualTo(2);
	}

	@Test
	void callerWhoAsksAgainAndAgainWaitsLongerEachTime() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.buildsHang = true;
		app.save(Kind.GOOD);
		List<Long> waits = new ArrayList<>();
		for (int i = 0; i < 3; i++) {
			app.submit(new Request.Reload(null, false));
			waits.add(Duration.between(app.now, app.state.nextDue()).toSeconds());
			app.now = app.state.nextDue();
			app.send(new Event.Tick());
		}
		assertThat(waits).containsExactly(5L, 10L, 20L);
	}

	@Test
	void failedTrialGetsPastAHungBuild() {
		SimulatedApplication app = new SimulatedApplication(TRIAL);
		app.save(Kind.HARMFUL);
		app.buildsHang = true;
		app.openOverride();
		app.pass(Duration.ofSeconds(4));
		assertThat(app.running().number()).isZero();
		assertThat(app.cached).isEmpty();
	}

	@Test
	void trialPassesOnlyAtTheEndOfItsPeriod() {
		SimulatedApplication app = new SimulatedApplication(TRIAL);
		app.save(Kind.GOOD);
		app.pass(Duration.ofSeconds(9));
		assertThat(app.state.health().trial()).isNotNull();
		assertThat(app.cached).isEmpty();
		app.pass(Duration.ofSeconds(1));
		assertThat(app.state.health().trial()).isNull();
		assertThat(app.cached).containsExactly(app.disk);
	}

	@Test
	void laterEditKeepsTheTurnOfTheOneThatWaits() {
		SimulatedApplication app = new SimulatedApplication(SPREAD);
		app.save(Kind.GOOD);
		app.pass(Duration.ofSeconds(18));
		app.save(Kind.GOOD);
		assertThat(app.running().number()).isZero();
		app.pass(Duration.ofSeconds(2));
		assertThat(app.running().number()).isEqualTo(2);
	}

	@Test
	void overrideGetsPastASaveThatHangs() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.buildsHang = true;
		app.save(Kind.GOOD);
		app.buildsHang = false;
		app.openOverride();
		app.pass(Duration.ofSeconds(10));
		assertThat(app.state.overrides().open().sources()).isNotEmpty();
		assertThat(app.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void wayBackIsTriedAgainUntilItsBackendAnswers() {
		SimulatedApplication app = new SimulatedApplication(TRIAL);
		app.save(Kind.HARMFUL);
		app.waysBackFail = true;
		app.pass(Duration.ofSeconds(30));
		assertThat(app.running().kind()).isEqualTo(Kind.HARMFUL);
		assertThat(app.started).hasSizeBetween(3, 7);
		app.waysBackFail = false;
		app.pass(Duration.ofMinutes(2));
		assertThat(app.running().kind()).isEqualTo(Kind.GOOD);
	}

	@Test
	void slowRollbackYieldsOnlyToASaveThatCameAfterIt() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.save(Kind.GOOD);
		app.buildsHang = true;
		app.save(Kind.GOOD);
		app.save(Kind.HARMFUL);
		app.waysBackHang = true;
		app.rollBack(0);
		app.pass(LONG_ENOUGH);
		assertThat(app.state.running().request()).isInstanceOf(Request.Rollback.class);
		app.buildsHang = false;
		app.save(Kind.GOOD);
		app.pass(Duration.ofSeconds(5));
		assertThat(app.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void retryGetsPastADryRunThatHangs() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.backendIsDown = true;
		app.save(Kind.GOOD);
		app.buildsHang = true;
		app.submit(new Request.Reload(null, true));
		app.buildsHang = false;
		app.backendIsDown = false;
		app.pass(Duration.ofSeconds(6));
		assertThat(app.runsFilesAndOverrides()).isTrue();
	}

	@Test
	void overrideGetsPastAnotherAndPastAFailedTrialsWayBack() {
		SimulatedApplication app = new SimulatedApplication(TRIAL);
		app.buildsHang = true;
		app.openOverride();
		app.buildsHang = false;
		app.openOverride();
		app.pass(Duration.ofSeconds(5));
		assertThat(app.state.overrides().open().sources()).hasSize(1);
		app.waysBackHang = true;
		app.save(Kind.HARMFUL);
		app.pass(Duration.ofSeconds(5));
		app.waysBackHang = false;
		app.openOverride();
		app.pass(Duration.ofSeconds(5));
		assertThat(app.state.overrides().open().sources()).hasSize(2);
		assertThat(app.running().kind()).isEqualTo(Kind.GOOD);
	}

	@Test
	void failedStepIsTriedAgainWithBackOffUntilItSucceeds() {
		SimulatedApplication app = new SimulatedApplication(PLAIN);
		app.stepsFail = true;
		app.save(Kind.GOOD);
		app.pass(Duration.ofSeconds(7));
		assertThat(app.started).hasSize(4);
		app.stepsFail = false;
		app.pass(LONG_ENOUGH);
		assertThat(app.started).hasSize(5);
	}

}
