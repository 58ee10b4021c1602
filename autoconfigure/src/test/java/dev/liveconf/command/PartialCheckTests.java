package dev.liveconf.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What {@code check} says of a bean whose own checks it cannot run.
 */
class PartialCheckTests {

	private static final String NOT_RUN = "Not run: the setters or init methods of com.zaxxer.hikari.HikariDataSource. "
			+ "Only a start shows whether those accept the values.\n";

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
	void classOfTheJdkIsNotNamed() {
		this.app.write("application.properties", "orders-driver.ssl=true");
		assertThat(Commands.run(this.app, "check"))
			.isEqualTo(new Commands.Result(0, "The configuration is valid.\n", ""));
	}

	@Test
	void classWhoseInitMethodIsSkippedIsNamed() {
		this.app.with(EnablesTerms.class).write("application.properties", "terms.file=absent.txt");
		assertThat(Commands.run(this.app, "check").err()).contains("init methods of " + Terms.class.getName());
	}

	@EnableConfigurationProperties(Terms.class)
	static class EnablesTerms {

	}

	@ConfigurationProperties("terms")
	record Terms(String file) implements InitializingBean {

		@Override
		public void afterPropertiesSet() throws IOException {
			Files.readString(Path.of(this.file));
		}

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
