package dev.liveconf.compatibility;

import java.io.IOException;
import java.time.Duration;
import java.util.function.IntSupplier;

import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import io.github.resilience4j.bulkhead.BulkheadRegistry;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import io.github.resilience4j.ratelimiter.RateLimiterRegistry;
import io.github.resilience4j.retry.RetryRegistry;
import io.github.resilience4j.timelimiter.TimeLimiterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.cloud.openfeign.EnableFeignClients;
import org.springframework.cloud.openfeign.FeignClient;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * With {@code liveconf.cloud.rebind}, a save reaches what Spring Cloud's refresh does.
 */
class RebindTests {

	private static final String FEIGN = "spring.cloud.openfeign.client.config.stock.";

	private static final String ON = "--liveconf.cloud.rebind=true";

	@RegisterExtension
	final Applications applications = new Applications();

	@Test
	void resilience4jFollowsAndOnlyWhatChangedIsMadeAnew() throws IOException {
		String keys = """
				resilience4j.circuitbreaker.instances.shop.failure-rate-threshold=%d
				resilience4j.retry.instances.shop.max-attempts=%2$d
				resilience4j.ratelimiter.instances.shop.limit-for-period=%2$d
				resilience4j.bulkhead.instances.shop.max-concurrent-calls=%2$d
				resilience4j.timelimiter.instances.shop.timeout-duration=%2$ds
				""";
		this.applications.write("application.properties", keys.formatted(10, 3));
		ConfigurableApplicationContext context = this.applications.start(App.class, ON);
		CircuitBreakerRegistry breakers = context.getBean(CircuitBreakerRegistry.class);
		breakers.circuitBreaker("shop").transitionToForcedOpenState();
		assertThat(this.applications.reload(keys.formatted(10, 4)).restartRequired()).isEmpty();
		assertThat(context.getBean(RetryRegistry.class).retry("shop").getRetryConfig().getMaxAttempts()).isEqualTo(4);
		assertThat(context.getBean(RateLimiterRegistry.class)
			.rateLimiter("shop")
			.getRateLimiterConfig()
			.getLimitForPeriod()).isEqualTo(4);
		assertThat(context.getBean(BulkheadRegistry.class).bulkhead("shop").getBulkheadConfig().getMaxConcurrentCalls())
			.isEqualTo(4);
		assertThat(context.getBean(TimeLimiterRegistry.class)
			.timeLimiter("shop")
			.getTimeLimiterConfig()
			.getTimeoutDuration()).hasSeconds(4);
		assertThat(breakers.circuitBreaker("shop").getState()).hasToString("FORCED_OPEN");
		assertThat(this.applications.reload(keys.formatted(20, 4)).restartRequired()).isEmpty();
		assertThat(breakers.circuitBreaker("shop").getCircuitBreakerConfig().getFailureRateThreshold()).isEqualTo(20);
	}

	@Test
	void keyStaysListedWhileASingletonMayKeepWhatARegistryGave() throws IOException {
		String key = "resilience4j.ratelimiter.instances.shop.limit-for-period";
		this.applications.write("application.properties", key + "=100");
		Keeper keeper = this.applications.start(Keeper.class, ON).getBean(Keeper.class);
		assertThat(this.applications.reload(key + "=5").restartRequired()).containsExactly(key);
		assertThat(keeper.limit.getAsInt()).isEqualTo(100);
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void feignFollowsIfItsOwnRefreshIsOn(boolean refresh) throws IOException {
		try (Backend first = new Backend("first"); Backend second = new Backend("second")) {
			this.applications.write("application.properties", FEIGN + "url=" + first.url());
			Stock stock = this.applications
				.start(FeignApp.class, ON, "--spring.cloud.openfeign.client.refresh-enabled=" + refresh)
				.getBean(Stock.class);
			assertThat(stock.get()).isEqualTo("first");
			String moved = FEIGN + "url=" + second.url() + "\n";
			assertThat(this.applications.reload(moved).restartRequired()).hasSize(refresh ? 0 : 1);
			assertThat(stock.get()).isEqualTo(refresh ? "second" : "first");
			first.delay = Duration.ofMillis(600);
			second.delay = first.delay;
			assertThat(this.applications.reload(moved + FEIGN + "read-timeout=100").restartRequired())
				.hasSize(refresh ? 0 : 2);
			assertThat(catchThrowable(stock::get) != null).isEqualTo(refresh);
		}
	}

	@Test
	void springCloudAloneReachesThemOnARefresh() throws IOException {
		try (Backend first = new Backend("first"); Backend second = new Backend("second")) {
			String keys = FEIGN + "url=%s\nresilience4j.circuitbreaker.instances.shop.failure-rate-threshold=%d";
			this.applications.write("application.properties", keys.formatted(first.url(), 10));
			ConfigurableApplicationContext context = this.applications.start(FeignApp.class,
					"--spring.cloud.openfeign.client.refresh-enabled=true",
					"--spring.autoconfigure.exclude=" + LiveConfAutoConfiguration.class.getName());
			assertThat(context.getBean(Stock.class).get()).isEqualTo("first");
			this.applications.write("application.properties", keys.formatted(second.url(), 20));
			context.getBean(ContextRefresher.class).refresh();
			assertThat(context.getBean(Stock.class).get()).isEqualTo("second");
			assertThat(context.getBean(CircuitBreakerRegistry.class)
				.circuitBreaker("shop")
				.getCircuitBreakerConfig()
				.getFailureRateThreshold()).isEqualTo(20);
		}
	}

	@FeignClient("stock")
	interface Stock {

		@GetMapping("/")
		String get();

	}

	@EnableAutoConfiguration
	static class App {

	}

	@EnableAutoConfiguration
	@EnableFeignClients(clients = Stock.class)
	static class FeignApp {

	}

	@EnableAutoConfiguration
	static class Keeper {

		final IntSupplier limit;

		Keeper(RateLimiterRegistry registry) {
			this.limit = registry.rateLimiter("shop").getRateLimiterConfig()::getLimitForPeriod;
		}

	}

}
