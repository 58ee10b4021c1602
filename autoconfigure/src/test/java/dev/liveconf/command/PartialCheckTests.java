package dev.liveconf.command;

import java.util.Properties;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What {@code check} says of a bean whose own checks it cannot run.
 */
class PartialCheckTests {

	private static final String NOT_RUN = "Not run: the checks in the code of com.zaxxer.hikari.HikariDataSource. "
			+ "Only a start runs those.\n";

	@RegisterExtension
	final TestApp app = new TestApp().with(Pool.class);

	@Test
	void poolWithAKeySetIsNamedBesideTheResult() {
		this.app.write("application.properties", "orders-pool.maximum-pool-size=0");
		assertThat(Commands.run(this.app, "check"))
			.isEqualTo(new Commands.Result(0, "The configuration is valid.\n", NOT_RUN));
		assertThat(Commands.run(this.app, "check", "--json").err()).isEqualTo(NOT_RUN);
	}

	@Test
	void poolIsNamedOnlyIfACheckedProfileSetsAKey() {
		this.app.write("application-prod.properties", "orders-pool.maximum-pool-size=0");
		assertThat(Commands.run(this.app, "check").err()).isEmpty();
		assertThat(Commands.run(this.app, "check", "--all-profiles").err()).isEqualTo(NOT_RUN);
	}

	@Test
	void errorIsReportedAlone() {
		this.app.write("application.properties", "orders-pool.maximum-pool-size=many");
		Commands.Result result = Commands.run(this.app, "check");
		assertThat(result.code()).isOne();
		assertThat(result.err()).isEmpty();
	}

	@Test
	void beanWithoutChecksIsNotNamed() {
		this.app.write("application.properties", "orders-driver.ssl=true");
		assertThat(Commands.run(this.app, "check"))
			.isEqualTo(new Commands.Result(0, "The configuration is valid.\n", ""));
	}

	static class Pool {

		@Bean
		@ConfigurationProperties("orders-driver")
		Properties driver() {
			return new Properties();
		}

		@Bean
		@ConfigurationProperties("orders-pool")
		HikariDataSource pool() {
			return new HikariDataSource();
		}

	}

}
