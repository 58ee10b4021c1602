package dev.liveconf.reload.library;

import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.security.concurrent.DelegatingSecurityContextExecutorService;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

@ExtendWith(OutputCaptureExtension.class)
class UnclosedResourcesTests {

	private static final String WARNING = "has no destroy method, so each edit leaves a ";

	@RegisterExtension
	final TestApp app = new TestApp();

	static List<Arguments> leaks() {
		return List.of(arguments(KeepsExecutor.class, "java.util.concurrent.ThreadPoolExecutor", "part"),
				arguments(WrapsNewPool.class, "com.zaxxer.hikari.HikariDataSource", "dataSource"),
				arguments(KeepsConnectionsInMap.class, "org.h2.jdbc.JdbcConnection", "part"));
	}

	@ParameterizedTest
	@MethodSource("leaks")
	void firstEditNamesWhatNothingCloses(Class<?> bean, String resource, String field, CapturedOutput output) {
		editTwice(bean);
		assertThat(output).containsOnlyOnce(WARNING + resource + " open, to which its field '" + field
				+ "' leads. Close what the bean itself has created in a destroy method, or make that a bean of its own.");
	}

	@ParameterizedTest
	@ValueSource(classes = { ClosesWhenDestroyed.class, Shares.class, WrapsBean.class, ChoosesBean.class,
			TakesOtherInstance.class, KeepsWhatIsCollected.class, Intercepts.class, TakesLazily.class,
			WrapsExecutorOfBean.class, HasShutDown.class })
	void beanThatLeavesNothingOpenGetsNoWarning(Class<?> bean, CapturedOutput output) {
		editTwice(bean);
		assertThat(output).doesNotContain(WARNING);
	}

	private void editTwice(Class<?> bean) {
		this.app.with(bean).write("application.properties", "v=1").start("--liveconf.close-delay=0s");
		for (String value : List.of("2", "3")) {
			ReloadResult result = this.app.write("application.properties", "v=" + value).reload();
			assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(result.restartRequired()).isEmpty();
		}
	}

	private static Supplier<Object> keeping(Object part) {
		return new Keeper(part);
	}

	record Keeper(Object part) implements Supplier<Object> {

		@Override
		public Object get() {
			return this.part;
		}

	}

	record Wrapper(AutoCloseable delegate) implements AutoCloseable {

		@Override
		public void close() throws Exception {
			this.delegate.close();
		}

	}

	static class KeepsExecutor {

		@Bean
		@Reloadable
		Supplier<Object> workers(@Value("${v}") int size) {
			return keeping(Executors.newFixedThreadPool(size));
		}

	}

	static class WrapsNewPool {

		@Bean
		@Reloadable
		JdbcTemplate reports(@Value("${v}") int size) {
			return new JdbcTemplate(new HikariDataSource());
		}

	}

	static class KeepsConnectionsInMap {

		@Bean
		@Reloadable
		Supplier<Object> tenants(@Value("${v}") String name) throws SQLException {
			Connection connection = new DriverManagerDataSource("jdbc:h2:mem:").getConnection();
			return keeping(new HashMap<>(Map.of(name, connection)));
		}

	}

	static class ClosesWhenDestroyed {

		@Bean
		@Reloadable
		AutoCloseable wrapper(@Value("${v}") int size) {
			return new Wrapper(new HikariDataSource());
		}

	}

	static class Shares {

		@Bean
		@Reloadable
		Supplier<Object> workers(@Value("${v}") int size) {
			return keeping(ForkJoinPool.commonPool());
		}

	}

	static class WrapsBean {

		@Bean
		HikariDataSource pool() {
			return new HikariDataSource();
		}

		@Bean
		@Reloadable
		Supplier<Object> client(HikariDataSource pool, @Value("${v}") int size) {
			return keeping(new Wrapper(new Wrapper(pool)));
		}

	}

	static class ChoosesBean {

		@Bean
		DataSource even() {
			return new HikariDataSource();
		}

		@Bean
		DataSource odd() {
			return new HikariDataSource();
		}

		@Bean
		@Reloadable
		JdbcTemplate reports(DataSource even, DataSource odd, @Value("${v}") int number) {
			return new JdbcTemplate((number % 2 == 0) ? even : odd);
		}

	}

	static class TakesOtherInstance {

		@Bean
		@Reloadable
		Wrapper wrapper(@Value("${v}") int size) {
			return new Wrapper(new HikariDataSource());
		}

		@Bean
		@Reloadable
		Supplier<Object> client(Live<Wrapper> wrapper) {
			return keeping(wrapper.get());
		}

	}

	static class KeepsWhatIsCollected {

		@Bean
		@Reloadable
		Supplier<Object> client(@Value("${v}") int size) {
			return keeping(List.of(new JdkClientHttpRequestFactory(), new StringWriter()));
		}

	}

	static class TakesLazily {

		@Bean
		HikariDataSource pool() {
			return new HikariDataSource();
		}

		@Bean
		ExecutorService workers() {
			return Executors.newFixedThreadPool(1);
		}

		@Bean
		@Reloadable
		Supplier<Object> client(@Lazy HikariDataSource pool, @Lazy ExecutorService workers, @Value("${v}") int size) {
			return keeping(List.of(pool, workers));
		}

	}

	static class WrapsExecutorOfBean {

		@Bean
		ThreadPoolTaskExecutor tasks() {
			return new ThreadPoolTaskExecutor();
		}

		@Bean
		@Reloadable
		Supplier<Object> client(ThreadPoolTaskExecutor tasks, @Value("${v}") int size) {
			return keeping(List.of(new DelegatingSecurityContextExecutorService(tasks.getThreadPoolExecutor()),
					Executors.unconfigurableExecutorService(tasks.getThreadPoolExecutor())));
		}

	}

	static class HasShutDown {

		@Bean
		@Reloadable
		Supplier<Object> workers(@Value("${v}") int size) {
			ExecutorService executor = Executors.newFixedThreadPool(size);
			executor.shutdown();
			return keeping(executor);
		}

	}

	static class Intercepts {

		@Bean
		@Reloadable
		RestClient api(@Value("${v}") String key) {
			return RestClient.builder().requestInterceptor((request, body, execution) -> {
				request.getHeaders().setBearerAuth(key);
				return execution.execute(request, body);
			}).build();
		}

	}

}
