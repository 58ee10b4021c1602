package dev.liveconf.reload.bean;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.health.contributor.AbstractHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.boot.task.ThreadPoolTaskSchedulerBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockFilterConfig;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Reloadable beans that Spring itself calls.
 */
@ExtendWith(OutputCaptureExtension.class)
class FrameworkBeanTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void subclassesOfSpringsTemplatesFollowThroughTheirFinalMethods() throws Exception {
		start(Stamp.class, Probe.class);
		Filter filter = this.app.context().getBean(Filter.class);
		HealthIndicator health = this.app.context().getBean(HealthIndicator.class);
		filter.init(new MockFilterConfig());
		assertThat(edit("2").restartRequired()).isEmpty();
		MockHttpServletResponse response = new MockHttpServletResponse();
		filter.doFilter(new MockHttpServletRequest(), response, new MockFilterChain());
		assertThat(response.getHeader("Stamp")).isEqualTo("2");
		assertThat(health.health().getDetails()).containsEntry("error", "java.lang.IllegalStateException: 2");
	}

	@Test
	void replacedExecutorRunsTheTasksThatItHasAccepted() {
		start(Executors.class);
		ThreadPoolTaskExecutor executor = this.app.context().getBean(ThreadPoolTaskExecutor.class);
		CompletableFuture<String> gate = new CompletableFuture<>();
		executor.execute(gate::join);
		Future<String> queued = executor.submit(() -> "done");
		edit("2");
		gate.complete("");
		assertThat(queued).succeedsWithin(Duration.ofSeconds(10));
		assertThat(executor.getCorePoolSize()).isEqualTo(2);
	}

	@ParameterizedTest
	@ValueSource(classes = { Schedulers.class, Cors.class, WithPlainBean.class, FailsToStart.class })
	void beanThatCannotFollowIsReported(Class<?> source) {
		start(source);
		assertThat(edit("2").restartRequired()).containsExactly("v");
		assertThat(edit("1").restartRequired()).isEmpty();
	}

	@Test
	void controllerWithAPrivateHandlerGetsNoProxyAndAListEqualsItsLike() {
		start(Controller.class, Lists.class);
		edit("2");
		assertThat(this.app.context().getBean(Controller.class).value()).isEqualTo("2");
		assertThat(this.app.context().getBean("hosts")).isEqualTo(List.of("2")).hasSameHashCodeAs(List.of("2"));
	}

	@Test
	void annotationBesideAnotherScopeIsReported(CapturedOutput output) {
		start(Both.class);
		assertThat(output).contains(
				"@Reloadable has no effect on " + Both.class.getName() + ", because it has the scope 'prototype'.");
	}

	private void start(Class<?>... sources) {
		this.app.write("application.properties", "v=1").with(sources).start();
	}

	private ReloadResult edit(String value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	@Reloadable
	static class Stamp extends OncePerRequestFilter {

		@Value("${v}")
		String value;

		@Override
		protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
			response.setHeader("Stamp", this.value);
		}

	}

	@Reloadable
	static class Probe extends AbstractHealthIndicator {

		@Value("${v}")
		String value;

		@Override
		protected void doHealthCheck(Health.Builder builder) {
			throw new IllegalStateException(this.value);
		}

	}

	static class Executors {

		@Bean
		@Reloadable
		ThreadPoolTaskExecutor executor(@Value("${v}") int size) {
			return new ThreadPoolTaskExecutorBuilder().corePoolSize(size).build();
		}

	}

	static class Schedulers {

		@Bean
		@Reloadable
		ThreadPoolTaskScheduler scheduler(@Value("${v}") int size) {
			return new ThreadPoolTaskSchedulerBuilder().poolSize(size).build();
		}

	}

	@Reloadable
	static class Cors implements WebMvcConfigurer {

		@Value("${v}")
		String origin;

	}

	@Reloadable
	@Configuration
	static class WithPlainBean {

		@Value("${v}")
		String value;

		@Bean
		StringBuilder plain() {
			return new StringBuilder(this.value);
		}

	}

	@Reloadable
	static class FailsToStart implements SmartLifecycle {

		@Value("${v}")
		int port;

		@Override
		public void start() {
			Assert.state(this.port == 1, "port in use");
		}

		@Override
		public void stop() {
		}

		@Override
		public boolean isRunning() {
			return false;
		}

	}

	@Reloadable
	static class Controller {

		@Value("${v}")
		private String value;

		@GetMapping
		private String value() {
			return this.value;
		}

	}

	@Reloadable
	@Scope("prototype")
	static class Both {

	}

	static class Lists {

		@Bean
		@Reloadable
		List<String> hosts(@Value("${v}") String host) {
			return List.of(host);
		}

	}

}
