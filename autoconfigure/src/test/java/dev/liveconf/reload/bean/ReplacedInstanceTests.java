package dev.liveconf.reload.bean;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import jakarta.annotation.PreDestroy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * What an instance is owed after another has taken its place.
 */
@ExtendWith(OutputCaptureExtension.class)
class ReplacedInstanceTests {

	private static final List<String> log = new CopyOnWriteArrayList<>();

	private static volatile CompletableFuture<String> gate;

	private static final List<WeakReference<Object>> created = new CopyOnWriteArrayList<>();

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeEach
	void reset() {
		created.clear();
		log.clear();
		gate = new CompletableFuture<>();
	}

	@AfterEach
	void openTheGate() {
		gate.complete("");
	}

	@Test
	void everyReplacedInstanceIsCollected() {
		start(Counted.class);
		for (int i = 2; i <= 20; i++) {
			edit(i);
		}
		await().untilAsserted(() -> {
			System.gc();
			assertThat(created).hasSize(20).filteredOn((instance) -> instance.get() != null).hasSize(1);
		});
	}

	@ParameterizedTest
	@ValueSource(classes = { SpringPool.class, JdkPool.class, ThreadPerTask.class })
	void executorFinishesWhatItAcceptedAndIsThenClosed(Class<?> source) {
		start(source, Plain.class);
		Executor executor = this.app.context().getBean(Executor.class);
		List<Future<String>> tasks = new ArrayList<>();
		for (int i = 0; i < 40; i++) {
			FutureTask<String> task = new FutureTask<>(gate::get);
			executor.execute(task);
			tasks.add(task);
		}
		edit(2);
		await().until(() -> log.contains("close plain 1"));
		await().during(Duration.ofMillis(300)).until(() -> !log.contains("close executor"));
		gate.complete("done");
		assertThat(tasks).allSatisfy((task) -> assertThat(task).succeedsWithin(Duration.ofSeconds(10)));
		await().until(() -> log.contains("close executor"));
	}

	@Test
	void poolStaysOpenUntilItsConnectionComesBack() throws SQLException {
		start(Pool.class, Plain.class);
		try (Connection connection = this.app.context().getBean(DataSource.class).getConnection()) {
			connection.setAutoCommit(false);
			edit(2);
			await().until(() -> log.contains("close plain 1"));
			await().during(Duration.ofMillis(300)).until(() -> !log.contains("close pool"));
			connection.commit();
		}
		await().until(() -> log.contains("close pool"));
	}

	@Test
	void replacedPoolIsCollectedThoughThisThreadHasUsedIt() throws SQLException {
		start(Pool.class);
		DataSource pool = this.app.context().getBean(DataSource.class);
		List<WeakReference<Object>> used = new ArrayList<>();
		for (int i = 2; i <= 6; i++) {
			pool.getConnection().close();
			used.add(new WeakReference<>(pool.unwrap(HikariDataSource.class).getHikariPoolMXBean()));
			edit(i);

		}
		await().pollInSameThread().untilAsserted(() -> {
			// A thread drops a stale value only when it happens upon it.
			IntStream.range(0, 1000).forEach((i) -> new ThreadLocal<>().set(i));
			System.gc();
			assertThat(used).map(WeakReference::get).containsOnlyNulls();
		});
	}

	@Test
	void closeThatHangsHoldsUpNoOtherBean() {
		start(Hanging.class, Plain.class);
		edit(2);
		edit(3);
		await().until(() -> log.containsAll(List.of("hang 1", "hang 2", "close plain 1", "close plain 2")));
	}

	@Test
	@Tag("slow")
	void closeThatHangsAndConnectionThatStaysOutAreLogged(CapturedOutput output) throws SQLException {
		start(Hanging.class, Pool.class);
		try (Connection connection = this.app.context().getBean(DataSource.class).getConnection()) {
			edit(2);
			await().atMost(Duration.ofSeconds(30))
				.untilAsserted(() -> assertThat(output).contains(
						"Still waiting for the destruction of an instance of the bean 'hanging' after 10 s.",
						"ReplacedInstanceTests$Hanging",
						"A replaced instance of the bean 'pool' is still open 10 s after liveconf.close-delay, because it "
								+ "still has tasks, jobs or borrowed connections. It is closed when that ends."));
			assertThat(connection.isValid(1)).isTrue();
		}
	}

	@Test
	void eachDestroyMethodRunsOnceAndWhatItThrowsHidesSecrets(CapturedOutput output) {
		this.app.write("application.properties", "password=first-canary")
			.with(Failing.class)
			.start("--liveconf.close-delay=0");
		this.app.write("application.properties", "password=second-canary").reload();
		await().until(() -> log.contains("subscribed"));
		assertThat(log).containsExactlyInAnyOrder("annotated", "destroy", "subscribed");
		this.app.context().close();
		assertThat(output).contains("A destroy method failed: the bean 'failing'", "cannot log out ******")
			.doesNotContain("canary");
	}

	private void start(Class<?>... sources) {
		this.app.write("application.properties", "v=1").with(sources).start("--liveconf.close-delay=0");
	}

	private ReloadResult edit(Object value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	static class Plain {

		@Bean
		@Reloadable
		AutoCloseable plain(@Value("${v}") int value) {
			return () -> log.add("close plain " + value);
		}

	}

	static class Hanging {

		@Bean
		@Reloadable
		AutoCloseable hanging(@Value("${v}") int value) {
			return () -> {
				log.add("hang " + value);
				gate.join();
			};
		}

	}

	static class SpringPool {

		@Bean
		@Reloadable
		Executor executor(@Value("${v}") int size) {
			return new ThreadPoolTaskExecutor() {

				@Override
				public void destroy() {
					super.destroy();
					log.add("close executor");
				}

			};
		}

	}

	static class JdkPool {

		@Bean(destroyMethod = "shutdownNow")
		@Reloadable
		Executor executor(@Value("${v}") int size) {
			return new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {

				@Override
				public List<Runnable> shutdownNow() {
					log.add("close executor");
					return super.shutdownNow();
				}

			};
		}

	}

	static class ThreadPerTask {

		@Bean
		@Reloadable
		Executor executor(@Value("${v}") int size) {
			SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor() {

				@Override
				public void close() {
					super.close();
					log.add("close executor");
				}

			};
			executor.setTaskTerminationTimeout(1);
			return executor;
		}

	}

	static class Pool {

		@Bean
		@Reloadable
		DataSource pool(@Value("${v}") int size) {
			HikariDataSource pool = new HikariDataSource() {

				@Override
				public void close() {
					super.close();
					log.add("close pool");
				}

			};
			pool.setJdbcUrl("jdbc:h2:mem:replaced");
			return pool;
		}

	}

	static class Failing {

		@Bean(destroyMethod = "release")
		@Reloadable
		Session failing(@Value("${password}") String password) {
			return new Session(password);
		}

	}

	record Session(String password) implements DisposableBean {

		@PreDestroy
		private void logOut() {
			log.add("annotated");
			throw new IllegalStateException("cannot log out " + this.password);
		}

		@Override
		@PreDestroy
		public void destroy() throws IOException {
			log.add("destroy");
			throw new IOException("cannot log out " + this.password);
		}

		Mono<Void> release() {
			return Mono.fromRunnable(() -> log.add("subscribed"));
		}

	}

	@Reloadable
	static class Counted {

		Counted(@Value("${v}") int value) {
			created.add(new WeakReference<>(this));
		}

	}

}
