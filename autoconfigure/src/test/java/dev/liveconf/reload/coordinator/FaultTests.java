package dev.liveconf.reload.coordinator;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.CompletableFuture;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.testing.Faults;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Application code that throws anything, or never returns and ignores interrupts.
 */
@ExtendWith(OutputCaptureExtension.class)
class FaultTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Faults.Fragile.class);

	private Faults faults;

	@AfterEach
	void letAllReturn() {
		this.faults.close();
	}

	@ParameterizedTest
	@ValueSource(strings = { "start:checked", "start:error", "commit:checked", "commit:error" })
	void stepThatThrowsIsReportedAndTheOthersGetTheirTurn(String fault, CapturedOutput output) {
		start("1");
		ReloadResult result = save(fault).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.restartRequired()).containsExactly("v");
		assertThat(result.problems()).singleElement()
			.asString()
			.endsWith("could not apply the change, so its keys need a restart: broken");
		assertThat(status().history().generations().get(0).circumstances().failures()).isEqualTo(result.problems());
		assertThat(output).contains("could not apply the change", "Reloaded");
		assertThat(applied("second")).isEqualTo(fault);
		assertThat(save("2").reload().restartRequired()).isEmpty();
		assertThat(worker().isRunning()).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "stop:checked", "stop:error" })
	void successorStartsThoughStopThrows(String fault) {
		start(fault);
		assertThat(save("2").reload().restartRequired()).containsExactly("v");
		assertThat(worker().isRunning()).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "prepare:checked", "prepare:error" })
	void anythingThrownBeforeTheCommitRejectsDestroysAndIsTriedAgain(String fault) {
		this.app.watching();
		start("1");
		assertThat(this.app.problems(save(fault).reload())).singleElement().asString().endsWith("refuses it: broken");
		assertThat(worker().v()).isEqualTo("1");
		assertThat(this.faults.calls()).contains("close " + fault);
		await().until(() -> Collections.frequency(this.faults.calls(), "prepare " + fault) >= 3);
	}

	@Test
	void rollbackGetsPastAHungBuildWhoseInstanceIsDestroyedLater(CapturedOutput output) {
		start("1");
		save("2").reload();
		CompletableFuture<ReloadResult> hung = reloadUntil("build:hang", "build");
		assertThat(status().reloadingSince()).isNotNull();
		assertThat(this.app.config().rollback(1).status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(worker().v()).isEqualTo("1");
		assertThat(hung.join().problems()).singleElement()
			.hasToString(
					"nothing was changed, because it gave up waiting for the bean 'worker', so that a rollback could go on");
		assertThat(output).contains("A reload gave up waiting for the bean 'worker'");
		assertThat(status().reloadingFor()).isZero();
		this.faults.close();
		await().until(() -> this.faults.calls().contains("close build:hang"));
		assertThat(this.faults.calls()).doesNotContain("prepare build:hang", "start build:hang");
		assertThat(this.app.property("v")).isEqualTo("1");
	}

	@Test
	@Tag("slow")
	void logShowsWhereABuildHangsAndANewerSaveGetsPast(CapturedOutput output) {
		this.app.watching();
		start("1");
		save("prepare:hang");
		await().atMost(Duration.ofSeconds(30)).until(() -> output.toString().contains("Still waiting for"));
		assertThat(output).containsPattern("Still waiting for .*first.* after 10 s").contains("Faults$Setter.prepare(");
		assertThat(status().reloadingFor()).isGreaterThan(Duration.ofSeconds(9));
		save("2");
		await().atMost(Duration.ofSeconds(30)).until(() -> "2".equals(applied("first")));
	}

	@Test
	void stepThatEndsAfterARollbackIsCorrected() {
		start("1");
		CompletableFuture<ReloadResult> hung = reloadUntil("commit:hang", "commit");
		assertThat(this.app.config().rollback(1).status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(hung.join().restartRequired()).containsExactly("v");
		assertThat(hung.join().problems()).singleElement()
			.asString()
			.endsWith("has not returned, so the reload goes on without it");
		this.faults.close();
		await().until(
				() -> Collections.frequency(this.faults.calls(), "commit 1") == 2 && status().reloadingSince() == null);
		assertThat(applied("first")).isEqualTo("1");
		assertThat(status().snapshot().restartRequired()).isEmpty();
		assertThat(status().failedParticipants()).isEmpty();
	}

	@Test
	void instanceWhoseStartEndsAfterARollbackIsStopped() {
		start("1");
		reloadUntil("start:hang", "start");
		assertThat(this.app.config().rollback(1).restartRequired()).isEmpty();
		assertThat(worker().isRunning()).isTrue();
		this.faults.close();
		await().until(() -> this.faults.calls().contains("stop start:hang"));
		assertThat(worker().isRunning()).isTrue();
	}

	@Test
	@Tag("slow")
	void slowStartNeedsNoRestartOnceItHasReturned() {
		start("1");
		assertThat(save("start:hang").reload().restartRequired()).containsExactly("v");
		this.faults.close();
		await().until(() -> status().snapshot().restartRequired().isEmpty());
		assertThat(worker().isRunning()).isTrue();
	}

	@Test
	void closedContextRefusesAReload() {
		start("1");
		LiveConfig config = this.app.config();
		CompletableFuture<ReloadResult> hung = reloadUntil("build:hang", "build");
		this.app.context().close();
		assertThat(hung.join().problems()).singleElement().asString().endsWith("so that shutdown could go on");
		assertThat(config.reload().problems()).singleElement()
			.hasToString("nothing was changed, because the application is shutting down");
	}

	private void start(String v) {
		this.faults = save(v).start().context().getBean(Faults.class);
	}

	private TestApp save(String v) {
		return this.app.write("application.properties", "v=" + v);
	}

	private CompletableFuture<ReloadResult> reloadUntil(String v, String place) {
		CompletableFuture<ReloadResult> result = CompletableFuture.supplyAsync(save(v)::reload,
				(task) -> new Thread(task).start());
		await().until(() -> this.faults.calls().contains(place + " " + v));
		return result;
	}

	private Faults.Worker worker() {
		return this.app.context().getBean(Faults.Worker.class);
	}

	private String applied(String setter) {
		return this.app.context().getBean(setter, Faults.Setter.class).applied();
	}

	private ConfigStatus status() {
		return this.app.components().status();
	}

	@ParameterizedTest
	@ValueSource(strings = { "start:error", "commit:error" })
	void stepThatAlsoFailsOnTheWayBackIsReported(String fault) {
		this.app.write("application.properties", "v=1").start();
		this.faults = this.app.context().getBean(Faults.class);
		this.faults.failEverywhereAt(fault.substring(0, fault.indexOf(':')));
		assertThat(save("2").reload().restartRequired()).containsExactly("v");
		assertThat(this.app.config().rollback(1).restartRequired()).containsExactly("v");
	}

	@ParameterizedTest
	@ValueSource(strings = { "start", "commit" })
	void stepThatHasFailedIsTriedUntilItsBackendIsWell(String place, CapturedOutput output) {
		this.app.watching();
		start("1");
		this.faults.failEverywhereAt(place);
		assertThat(save("2").reload().restartRequired()).containsExactly("v");
		await().until(() -> Collections.frequency(this.faults.calls(), place + " 2") == 2);
		this.faults.failEverywhereAt(null);
		await().until(() -> status().snapshot().restartRequired().isEmpty());
		assertThat(worker().isRunning()).isTrue();
		assertThat(applied("first")).isEqualTo("2");
		assertThat(output).containsOnlyOnce("could not apply the change")
			.contains("A later attempt has succeeded for")
			.doesNotContain("had changed since it started");
	}

	@Test
	void instanceWhoseStopHasThrownStaysListedUntilItHasStopped() {
		start("1");
		this.faults.failEverywhereAt("stop");
		assertThat(save("2").reload().restartRequired()).containsExactly("v");
		this.faults.failEverywhereAt(null);
		assertThat(save("3").reload().restartRequired()).isEmpty();
		assertThat(this.faults.calls()).containsSubsequence("stop 1", "stop 2", "stop 1", "start 3");
	}

	@Test
	@Tag("slow")
	void stopThatSucceedsLaterDoesNotHideAStartThatHangs() {
		this.app.watching();
		start("1");
		this.faults.failEverywhereAt("stop");
		CompletableFuture<ReloadResult> hung = reloadUntil("start:hang", "start");
		this.faults.failEverywhereAt(null);
		hung.join();
		await().until(
				() -> Collections.frequency(this.faults.calls(), "stop 1") == 2 && status().reloadingSince() == null);
		assertThat(status().snapshot().restartRequired()).containsExactly("v");
		this.faults.close();
		await().until(() -> status().snapshot().restartRequired().isEmpty());
	}

	@Test
	void instanceThatIsStillStoppingKeepsTheKeysListed() {
		start("1");
		this.faults.hangAt("stop 1");
		CompletableFuture.runAsync(save("2")::reload, (task) -> new Thread(task).start());
		await().until(() -> this.faults.calls().contains("stop 1"));
		assertThat(save("3").reload().restartRequired()).containsExactly("v");
		this.faults.close();
		await().until(() -> status().snapshot().restartRequired().isEmpty());
		assertThat(worker().isRunning()).isTrue();
	}

	@Test
	void laterAttemptDoesNotUndoAStopByHand(CapturedOutput output) {
		this.app.watching();
		start("1");
		this.faults.failEverywhereAt("start");
		save("2").reload();
		worker().stop();
		this.faults.failEverywhereAt(null);
		await().until(() -> output.toString().contains("is not started"));
		assertThat(worker().isRunning()).isFalse();
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void startThatEndsLateFollowsTheContext(boolean startsAgain) {
		start("1");
		CompletableFuture<ReloadResult> hung = reloadUntil("start:hang", "start");
		this.app.context().stop();
		if (startsAgain) {
			this.app.context().start();
		}
		this.faults.close();
		hung.join();
		assertThat(worker().isRunning()).isEqualTo(startsAgain);
		assertThat(this.faults.calls()).containsOnlyOnce("start start:hang");
	}

	@Test
	void laterAttemptThatARollbackHasPassedAppliesNothing() {
		this.app.watching();
		start("1");
		this.faults.failEverywhereAt("commit");
		save("2").reload();
		this.faults.hangAt("prepare 2");
		await().until(() -> Collections.frequency(this.faults.calls(), "prepare 2") == 2);
		this.faults.failEverywhereAt(null);
		this.app.config().rollback(1);
		this.faults.close();
		await().until(() -> Collections.frequency(this.faults.calls(), "commit 1") == 2);
		assertThat(this.faults.calls()).containsOnlyOnce("commit 2");
	}

	@Test
	@Tag("slow")
	void stepThatEndsAfterAnotherWithItsValuesIsNotRunAgain() {
		start("1");
		reloadUntil("commit:hang", "commit");
		this.faults.hangAt("commit 1");
		this.app.config().rollback(1);
		this.faults.letOneReturn();
		await().until(() -> Collections.frequency(this.faults.calls(), "commit 1") == 2);
		this.faults.close();
		await().during(Duration.ofSeconds(1))
			.until(() -> status().reloadingSince() == null && status().failedParticipants().isEmpty());
		assertThat(Collections.frequency(this.faults.calls(), "commit 1")).isEqualTo(2);
	}

	@Test
	void editsThatWereQueuedBeforeARollbackDoNotUndoIt() {
		this.app.watching();
		start("1");
		save("2").reload();
		reloadUntil("build:hang", "build");
		CompletableFuture<ReloadResult> queued = CompletableFuture.supplyAsync(save("3")::reload,
				(task) -> new Thread(task).start());
		await().during(Duration.ofMillis(300)).until(() -> !queued.isDone());
		assertThat(this.app.config().rollback(1).status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(queued.join().problems()).singleElement()
			.asString()
			.endsWith("a rollback was asked for while it waited");
		await().during(Duration.ofSeconds(1)).until(() -> "1".equals(worker().v()));
	}

	@Test
	void replacedSecretStaysHidden() {
		start("1");
		this.app.write("application.properties", "v=1\ndb.password=first-secret").reload();
		this.app.write("application.properties", "v=1\ndb.password=second-secret").reload();
		assertThat(((DefaultConfigSnapshot) this.app.config().snapshot()).values()
			.secrets()
			.redactor()
			.redact(new IOException("login first-secret failed")))
			.hasMessage("java.io.IOException: login ****** failed");
	}

}
