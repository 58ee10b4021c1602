package dev.liveconf.reload.apply;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.boot.task.ThreadPoolTaskExecutorCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ExecutorTests {

	private static final String POOL = "spring.task.execution.pool.";

	@RegisterExtension
	final TestApp app = new TestApp().with(Boots.class);

	@Test
	void anyValidPairOfSizesAppliesAndARemovedKeyReturnsToItsDefault() {
		this.app.start("--liveconf.apply=executors");
		for (List<Integer> pair : List.of(List.of(2, 3), List.of(20, 30), List.of(0, 1), List.of(5, 5))) {
			assertThat(save(POOL + "core-size=" + pair.get(0), POOL + "max-size=" + pair.get(1), POOL + "keep-alive=5s")
				.reload()
				.restartRequired()).isEmpty();
			assertThat(numbers()).containsExactly(pair.get(0), pair.get(1), 5);
		}
		assertThat(this.app.problems(save(POOL + "core-size=6", POOL + "max-size=5", POOL + "keep-alive=5s").reload()))
			.containsExactly("application.properties:1:38: " + POOL
					+ "core-size has changed, and the task executor refuses it: core-size must be from 0 to max-size, and max-size at least 1, but they are 6 and 5");
		assertThat(save("spring.task.scheduling.pool.size=3", POOL + "queue-capacity=1").reload().restartRequired())
			.containsExactly(POOL + "queue-capacity");
		assertThat(numbers()).containsExactly(8, Integer.MAX_VALUE, 60);
		assertThat(this.app.context()
			.getBean(ThreadPoolTaskScheduler.class)
			.getScheduledThreadPoolExecutor()
			.getCorePoolSize()).isEqualTo(3);
	}

	@Test
	void keyThatACustomizerOverridesOrAnotherExecutorSharesNeedsARestart() {
		this.app.with(Boots.class, Customized.class).start("--liveconf.apply=all");
		numbers();
		assertThat(save(POOL + "core-size=3", POOL + "max-size=9").reload().restartRequired())
			.containsExactly(POOL + "core-size");
		assertThat(numbers()).containsExactly(2, 9, 60);
		save().with(Boots.class, Second.class).start("--liveconf.apply=all", "--spring.task.execution.mode=force");
		assertThat(save(POOL + "core-size=3").reload().restartRequired()).containsExactly(POOL + "core-size");
	}

	@Test
	void logNamesTheEntryThatWouldApplyAKey(CapturedOutput output) {
		this.app.start();
		assertThat(save(POOL + "core-size=3").reload().restartRequired()).hasSize(1);
		assertThat(output).contains("Add executors to liveconf.apply.");
		assertThat(numbers()).startsWith(8);
	}

	@Test
	@EnabledForJreRange(minVersion = 21)
	void concurrencyLimitAppliesWithVirtualThreads() {
		this.app.start("--liveconf.apply=executors", "--spring.threads.virtual.enabled=true");
		SimpleAsyncTaskExecutor executor = this.app.context()
			.getBean("applicationTaskExecutor", SimpleAsyncTaskExecutor.class);
		assertThat(save("spring.task.execution.simple.concurrency-limit=1").reload().restartRequired()).isEmpty();
		CompletableFuture<Void> end = new CompletableFuture<>();
		executor.execute(end::join);
		CompletableFuture<Void> second = CompletableFuture.runAsync(() -> executor.execute(end::join));
		await().during(Duration.ofMillis(200)).until(() -> !second.isDone());
		end.complete(null);
		second.join();
		assertThat(save().reload().restartRequired()).isEmpty();
		assertThat(executor.getConcurrencyLimit()).isEqualTo(Integer.MAX_VALUE);
	}

	private List<Integer> numbers() {
		ThreadPoolExecutor pool = this.app.context()
			.getBean("applicationTaskExecutor", ThreadPoolTaskExecutor.class)
			.getThreadPoolExecutor();
		return List.of(pool.getCorePoolSize(), pool.getMaximumPoolSize(),
				(int) pool.getKeepAliveTime(TimeUnit.SECONDS));
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	@EnableScheduling
	@ImportAutoConfiguration({ TaskExecutionAutoConfiguration.class, TaskSchedulingAutoConfiguration.class })
	static class Boots {

	}

	static class Customized implements ThreadPoolTaskExecutorCustomizer {

		@Override
		public void customize(ThreadPoolTaskExecutor executor) {
			executor.setCorePoolSize(2);
		}

	}

	static class Second {

		@Bean
		ThreadPoolTaskExecutor second(ThreadPoolTaskExecutorBuilder builder) {
			return builder.build();
		}

	}

}
