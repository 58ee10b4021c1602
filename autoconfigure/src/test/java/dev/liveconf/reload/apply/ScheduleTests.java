package dev.liveconf.reload.apply;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.scheduling.ScheduledTasksEndpoint;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ScheduleTests {

	private static final String[] ON = { "--liveconf.apply=scheduled", "--spring.task.scheduling.pool.size=4" };

	@RegisterExtension
	final TestApp app = new TestApp().with(ExecutorTests.Boots.class, Jobs.class);

	@Test
	void dashStopsAJobAndAnExpressionStartsItWhileTheOthersKeepTheirRhythm() {
		Jobs jobs = save("cron=-").start(ON).context().getBean(Jobs.class);
		await().until(() -> jobs.hourly.get() == 2);
		assertThat(save("cron=${base}", "base=* * * * * *", "zone=Asia/Tokyo").reload().restartRequired()).isEmpty();
		await().until(() -> jobs.ticks.get() > 0);
		assertThat(crons()).containsExactly("* * * * * *");
		assertThat(save("cron=${base}", "base=-").reload().restartRequired()).isEmpty();
		assertThat(crons()).isEmpty();
		int ticks = jobs.ticks.get();
		await().during(Duration.ofMillis(1500)).until(() -> jobs.ticks.get() <= ticks + 1);
		assertThat(jobs.hourly).hasValue(2);
	}

	@Test
	void runInProgressFinishesAndIsNotOverlapped() {
		Jobs jobs = save("cron=-").start(ON).context().getBean(Jobs.class);
		await().until(() -> jobs.slow.get() == 1);
		save("cron=-", "delay=10ms").reload();
		await().during(Duration.ofMillis(300)).until(() -> jobs.slow.get() == 1);
		jobs.end.complete(null);
		await().until(() -> jobs.slow.get() > 2);
		assertThat(jobs.interrupted).isFalse();
		this.app.context().close();
		int runs = jobs.slow.get();
		await().during(Duration.ofMillis(100)).until(() -> jobs.slow.get() == runs);
	}

	@Test
	void otherReadersOfTheKeyStillNeedARestart() {
		save("cron=-").with(ExecutorTests.Boots.class, Jobs.class, Label.class).start(ON);
		assertThat(save("cron=@daily").reload().restartRequired()).containsExactly("cron");
		assertThat(crons()).containsExactly("0 0 0 * * *");
	}

	@Test
	void logNamesTheEntryThatWouldApplyASchedule(CapturedOutput output) {
		save("cron=-").start();
		assertThat(save("cron=@daily").reload().restartRequired()).containsExactly("cron");
		assertThat(output).contains("Jobs.tick, which read it when it was created. Add scheduled to liveconf.apply.");
		assertThat(crons()).isEmpty();
	}

	@AfterEach
	void letTheSlowJobEnd() {
		Jobs.last.end.complete(null);
	}

	private List<String> crons() {
		return new ScheduledTasksEndpoint(this.app.context().getBeansOfType(ScheduledTaskHolder.class).values())
			.scheduledTasks()
			.getCron()
			.stream()
			.map((task) -> ((ScheduledTasksEndpoint.CronTaskDescriptor) task).getExpression())
			.toList();
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	static class Jobs {

		static Jobs last;

		final AtomicInteger ticks = new AtomicInteger();

		final AtomicInteger hourly = new AtomicInteger();

		final AtomicInteger slow = new AtomicInteger();

		final CompletableFuture<Void> end = new CompletableFuture<>();

		volatile boolean interrupted;

		Jobs() {
			last = this;
		}

		@Scheduled(cron = "${cron}", zone = "${zone:}")
		void tick() {
			this.ticks.incrementAndGet();
		}

		@Scheduled(fixedRateString = "${rate:1h}")
		@Scheduled(fixedRate = 1, timeUnit = TimeUnit.HOURS)
		void hourly() {
			this.hourly.incrementAndGet();
		}

		@Scheduled(fixedDelayString = "${delay:1h}")
		void slow() {
			this.slow.incrementAndGet();
			this.end.join();
			this.interrupted |= Thread.currentThread().isInterrupted();
		}

	}

	record Label(@Value("${cron}") String text) {
	}

	@Test
	void expressionThatDoesNotParseIsRejectedAndOneThatFailsLeavesOtherJobsInStep() {
		save("cron=-").with(ExecutorTests.Boots.class, Jobs.class, Computed.class).start(ON);
		assertThat(this.app.problems(save("cron=@daily", "minutes=30s").reload())).singleElement()
			.asString()
			.startsWith("application.properties:2:9: minutes gives a value that cannot be used");
		assertThat(save("cron=@daily", "minutes=many").reload().restartRequired()).containsExactly("minutes");
		assertThat(crons()).containsExactly("0 0 0 * * *");
	}

	static class Computed {

		@Scheduled(fixedDelayString = "#{${minutes:60} * 60000}")
		void run() {
		}

	}

}
