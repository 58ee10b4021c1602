package dev.liveconf.reload.bean;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

import javax.sql.DataSource;

import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Mono;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.scheduling.annotation.Scheduled;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What start-up says of a bean that follows, but not in every respect.
 */
@ExtendWith(OutputCaptureExtension.class)
class ProxyLimitTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void limitsOfAClassAreNamed(CapturedOutput output) {
		this.app.with(Exposed.class).start();
		String bean = "@Reloadable " + Exposed.class.getName();
		assertThat(output).contains(bean
				+ " has fields that can change, and that other code can use without a call: count. Its proxy has only a "
				+ "copy of their first values. Make them final, or reach them through methods.",
				bean + " has @Cacheable results, which outlive the instance that made them. If they depend on its settings, "
						+ "put those into the cache key.",
				bean + " has a @Scheduled method that is reactive or @Async, so liveconf cannot see when a run ends.",
				bean + " also hears the events of start-up, which its later instances do not get.");
	}

	@Test
	void limitsOfWhatAMethodReturnsAreNamed(CapturedOutput output) {
		this.app.with(Factories.class).start();
		assertThat(output).contains(
				"Factories.task has a proxy that cannot extend Task, so Spring does not find the bean by @Marked. Put that on the @Bean method.",
				"Factories.database can move to another database, which must have its schema by then.");
	}

	@Reloadable
	static class Exposed {

		@Value("${v:1}")
		int injected;

		int count;

		@Cacheable("counts")
		int next() {
			return ++this.count;
		}

		@Scheduled(fixedDelay = 1000)
		Mono<Void> poll() {
			return Mono.empty();
		}

		@EventListener
		void on(Object event) {
		}

	}

	static class Factories {

		@Bean
		@Reloadable
		Runnable task() {
			return new Task();
		}

		@Bean
		@Reloadable
		DataSource database() {
			return new DriverManagerDataSource("jdbc:h2:mem:limits");
		}

	}

	@Retention(RetentionPolicy.RUNTIME)
	@interface Marked {

	}

	@Marked
	record Task() implements Runnable {
		@Override
		public void run() {
		}
	}

}
