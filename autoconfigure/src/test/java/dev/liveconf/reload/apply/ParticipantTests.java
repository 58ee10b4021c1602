package dev.liveconf.reload.apply;

import java.util.List;
import java.util.Set;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.ReloadResult;
import dev.liveconf.actuate.ConfigHealthIndicator;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ParticipantTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void participantAppliesItsKeysAtTheCommitAndMayRejectThem() {
		save("rate.per-second=1").with(Limiter.class).start("--liveconf.strict=true");
		Limiter limiter = this.app.context().getBean(Limiter.class);
		assertThat(save("rate.perSecond=2").config().check().restartRequired()).isEmpty();
		assertThat(limiter.rate).isOne();
		assertThat(this.app.reload().restartRequired()).isEmpty();
		assertThat(this.app.problems(save("rate.per-second=-1").reload()))
			.containsExactly("application.properties:1:17: rate.per-second has changed, and " + Limiter.class.getName()
					+ " refuses it: must not be negative");
		assertThat(this.app.problems(save("rate.per-second=x").reload()))
			.containsExactly("application.properties:1:17: rate.per-second needs a whole number, but is \"x\"");
		assertThat(limiter.rate).isEqualTo(2);
		save("rate.per-second=2", "other=1").reload();
		assertThat(limiter.commits).isOne();
	}

	@Test
	void anotherBeansReadOfTheSameKeyStillNeedsARestart() {
		save("rate.per-second=1").with(Limiter.class, Banner.class).start();
		assertThat(save("rate.per-second=2").reload().restartRequired()).containsExactly("rate.per-second");
	}

	@Test
	void failedStepLetsTheOthersRunAndItsKeysWaitUntilItSucceeds(CapturedOutput output) {
		save("rate.per-second=1").with(Limiter.class, Later.class).start();
		ConfigHealthIndicator health = new ConfigHealthIndicator(this.app.components().status());
		save("rate.per-second=2").reload();
		ReloadResult result = save("rate.per-second=13", "later=1").reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.restartRequired()).containsExactly("rate.per-second");
		assertThat(this.app.context().getBean(Later.class).ran).isTrue();
		assertThat(health.health().getDetails()).containsEntry("failedParticipants", List.of(Limiter.class.getName()));
		assertThat(output).contains("Limiter could not apply the change, so its keys need a restart",
				"Restart required: rate.per-second.");
		assertThat(save("rate.per-second=13", "later=2").reload().restartRequired()).containsExactly("rate.per-second");
		assertThat(save("rate.per-second=3", "later=2").reload().restartRequired()).isEmpty();
		assertThat(health.health().getDetails()).doesNotContainKey("failedParticipants");
	}

	@Test
	void participantThatCannotNameItsKeysRejectsAnEditButNoRollback() {
		save("rate.per-second=1").with(Limiter.class).start();
		Limiter limiter = this.app.context().getBean(Limiter.class);
		save("rate.per-second=2").reload();
		limiter.knowsKeys = false;
		assertThat(save("rate.per-second=3").reload().problems()).extracting(ConfigProblem::message)
			.containsExactly(Limiter.class.getName() + " cannot name its keys: no keys");
		assertThat(this.app.config().rollback(1).restartRequired()).isEmpty();
		assertThat(limiter.rate).isOne();
	}

	@Test
	void rollbackReachesAKeyThatWasGainedSinceTheEdit() {
		save("rate.per-second=1").with(Limiter.class).start();
		Limiter limiter = this.app.context().getBean(Limiter.class);
		limiter.keys = Set.of();
		save("rate.per-second=2").reload();
		limiter.keys = Set.of("rate");
		limiter.rate = 2;
		this.app.config().rollback(1);
		assertThat(limiter.rate).isOne();
	}

	@Test
	void retryRunsTheStepWhileTheKeysCannotBeNamed() {
		save("rate.per-second=1").with(Limiter.class).watching().start();
		Limiter limiter = this.app.context().getBean(Limiter.class);
		assertThat(save("rate.per-second=13").reload().restartRequired()).containsExactly("rate.per-second");
		limiter.knowsKeys = false;
		limiter.unlucky = 0;
		await().until(() -> limiter.rate == 13);
	}

	@Test
	void unknownEntryStopsTheStart() {
		assertThat(this.app.failure("--liveconf.apply=pools"))
			.contains("one of datasource, executors, scheduled, server, mail, redis, http-clients");
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	static class Limiter implements ReloadParticipant {

		volatile int rate;

		volatile int commits;

		volatile Set<String> keys = Set.of("rate");

		volatile int unlucky = 13;

		volatile boolean knowsKeys = true;

		Limiter(@Value("${rate.per-second}") int rate) {
			this.rate = rate;
		}

		@Override
		public Set<String> keys() {
			Assert.state(this.knowsKeys, "no keys");
			return this.keys;
		}

		@Override
		public Runnable prepare(Binder next) {
			int rate = next.bind("rate.per-second", Integer.class).get();
			Assert.isTrue(rate >= 0, "must not be negative");
			return () -> {
				Assert.state(rate != this.unlucky, "unlucky");
				this.rate = rate;
				this.commits++;
			};
		}

	}

	record Banner(@Value("${rate.per-second}") int rate) {
	}

	static class Later implements ReloadParticipant {

		volatile boolean ran;

		@Override
		public Set<String> keys() {
			return Set.of("later");
		}

		@Override
		public Runnable prepare(Binder next) {
			return () -> this.ran = true;
		}

	}

}
