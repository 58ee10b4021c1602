package dev.liveconf.compatibility;

import java.io.IOException;
import java.util.List;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.mail.javamail.JavaMailSenderImpl;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * After Spring Cloud's refresh, a key is listed if and only if a reader has the old
 * value.
 */
class RefreshReportTests {

	private static final String KEYS = """
			spring.mail.host=127.0.0.1
			spring.mail.password=secret-%1$d
			resilience4j.circuitbreaker.instances.shop.failure-rate-threshold=%1$d
			own.asked=%1$d
			own.copied=%1$d
			own.passed-on=%1$d
			""";

	@RegisterExtension
	final Applications applications = new Applications();

	@Test
	void keysLeaveTheListWhenTheirReadersHaveThem() throws IOException {
		this.applications.write("application.properties", KEYS.formatted(10));
		ConfigurableApplicationContext context = this.applications.start(App.class);
		assertThat(threshold(context)).isEqualTo(10);
		assertThat(save(20)).hasSize(5);
		assertThat(threshold(context)).isEqualTo(10);

		context.getBean(ContextRefresher.class).refresh();
		Consumer consumer = context.getBean(Consumer.class);
		assertThat(threshold(context)).isEqualTo(20);
		assertThat(consumer.own.getAsked()).isEqualTo(20);
		assertThat(consumer.copied).isEqualTo(10);
		assertThat(context.getBean(JavaMailSenderImpl.class).getPassword()).isEqualTo("secret-10");
		assertThat(save(20)).containsExactly("own.copied", "own.passed-on", "spring.mail.password");

		assertThat(save(10)).contains("own.asked", "resilience4j.circuitbreaker.instances.shop.failure-rate-threshold");
	}

	private static float threshold(ConfigurableApplicationContext context) {
		return context.getBean(CircuitBreakerRegistry.class)
			.circuitBreaker("shop")
			.getCircuitBreakerConfig()
			.getFailureRateThreshold();
	}

	private List<String> save(int value) throws IOException {
		return this.applications.reload(KEYS.formatted(value)).restartRequired();
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(Own.class)
	@Import({ Consumer.class, SecondHand.class })
	static class App {

	}

	@ConfigurationProperties("own")
	static class Own {

		private int asked;

		private int copied;

		private int passedOn;

		void setPassedOn(int passedOn) {
			this.passedOn = passedOn;
		}

		int getAsked() {
			return this.asked;
		}

		void setAsked(int asked) {
			this.asked = asked;
		}

		int getCopied() {
			return this.copied;
		}

		void setCopied(int copied) {
			this.copied = copied;
		}

	}

	static class Consumer {

		final Own own;

		final int copied;

		Consumer(Own own) {
			this.own = own;
			this.copied = own.getCopied();
		}

		int passedOn() {
			return this.own.passedOn;
		}

	}

	static class SecondHand {

		final int copied;

		SecondHand(Consumer consumer) {
			this.copied = consumer.passedOn();
		}

	}

}
