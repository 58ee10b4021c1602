package dev.liveconf.reload.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.ConfigProblem;
import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.Disclosure;
import dev.liveconf.testing.TestApp;
import jakarta.annotation.PostConstruct;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Setters that write outside their object take effect only in an edit that is applied.
 */
class SharedStateTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeEach
	@AfterEach
	void reset() {
		Statics.writes.clear();
		Statics.tags.clear();
		Mode.FAST.limit = 0;
		System.clearProperty("statics.zone");
	}

	private void start(Class<?>... more) {
		this.app.write("application.ini", "statics.name = one")
			.with(ObjectUtils.addObjectToArray(more, LiveStatics.class))
			.start();
		Statics.writes.clear();
	}

	@Test
	void goodEditApplies() {
		start(Copier.class);
		ReloadResult result = this.app.write("application.ini", "statics.name = two").reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.restartRequired()).isEmpty();
		assertThat(Statics.name).isEqualTo("two");
		assertThat(Copier.copy).isEqualTo("two");
	}

	@Test
	void badValueElsewhereCallsNoSetter() {
		start(Copier.class, WithRange.class);
		ReloadResult result = this.app.write("application.ini", "statics.name = two\nrange.low = x").reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(Statics.writes).isEmpty();
		assertThat(Copier.copy).isEqualTo("one");
	}

	@Test
	void dryRunCallsNoSetterAndSaysSo() {
		start();
		ReloadResult result = this.app.write("application.ini", "statics.name = two").config().check();
		assertThat(Statics.writes).isEmpty();
		assertThat(result.problems()).singleElement()
			.extracting(ConfigProblem::message)
			.asString()
			.contains("Statics (prefix 'statics') was not built, and its own checks were not run");
	}

	@Test
	void dryRunStillFindsABadValue() {
		start();
		assertThat(this.app.write("application.ini", "statics.size = x").config().check().status())
			.isEqualTo(ReloadResult.Status.REJECTED);
	}

	@Test
	void writesAreTakenBackWhenTheTypeItselfRefuses() {
		start(Copier.class);
		String edit = "statics.name = two\nstatics.tags.a = b\nstatics.zone = z\nstatics.size = -1";
		assertThat(this.app.write("application.ini", edit).reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(Statics.name).isEqualTo("one");
		assertThat(Statics.tags).isEmpty();
		assertThat(System.getProperty("statics.zone")).isNull();
		assertThat(Copier.copy).isEqualTo("one");
	}

	@Test
	void removedKeyStaysInItsStaticFieldAndIsListed() {
		start();
		assertThat(this.app.write("application.ini", "").reload().restartRequired()).containsExactly("statics.name");
		assertThat(Statics.name).isEqualTo("one");
		assertThat(this.app.write("application.ini", "statics.name = two").reload().restartRequired()).isEmpty();
	}

	@Test
	void typeThatIsNotLiveNeverWritesToAnEnumConstant() {
		this.app.write("application.ini", "modes.limit = 1").with(WithModes.class).start();
		assertThat(this.app.write("application.ini", "modes.limit = 2").reload().restartRequired())
			.containsExactly("modes.limit");
		ConfigStatus status = this.app.components().status();
		status.rows(status.snapshot(), Disclosure.ALL).under("modes");
		assertThat(Mode.FAST.limit).isEqualTo(1);
	}

	@Test
	void checkThatAlsoLogsRejects() {
		this.app.with(WithRange.class).start();
		ReloadResult result = this.app.write("application.ini", "range.low = 5\nrange.high = 1").reload();
		assertThat(this.app.problems(result)).singleElement().asString().contains("low is above high");
	}

	@Test
	void initMethodOfATypeThatIsNotLiveRejects() {
		this.app.with(WithModes.class).start();
		ReloadResult result = this.app.write("application.ini", "initialized.size = -1").reload();
		assertThat(this.app.problems(result)).singleElement().asString().contains("size is negative");
	}

	@Test
	void checksThatCannotBeRunAreNamed() {
		this.app.with(WithModes.class).start();
		ReloadResult result = this.app.write("application.ini", "modes.limit = -1").reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(this.app.problems(result)).singleElement()
			.asString()
			.contains("modes.limit was not put through the checks in the code of", "Modes");
		assertThat(result.problems().get(0).hint()).isEqualTo("Run the check command before you restart.");
	}

	@Test
	void checkCommandIsNotAdvisedForAPoolThatItWouldNotBind() {
		this.app.with(Pool.class).start();
		ReloadResult result = this.app.write("application.ini", "pool.maximum-pool-size = 0").reload();
		assertThat(result.problems()).singleElement()
			.extracting(ConfigProblem::hint)
			.isEqualTo("Only a start runs those checks, so restart one instance first.");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void eachUncheckedValueIsWarnedOf(CapturedOutput output) {
		this.app.with(Pool.class).start().write("application.ini", "pool.maximum-pool-size = 5").reload();
		int start = output.length();
		this.app.write("application.ini", "pool.maximum-pool-size = 0").reload();
		assertThat(output.toString().substring(start)).contains("was not put through the checks");
	}

	@EnableConfigurationProperties
	static class Pool {

		@Bean
		@ConfigurationProperties("pool")
		HikariDataSource dataSource() {
			return new HikariDataSource();
		}

	}

	@ConfigurationProperties("statics")
	static class Statics implements InitializingBean {

		static final List<String> writes = new ArrayList<>();

		static final Map<String, String> tags = new HashMap<>();

		static String name;

		private int size;

		void setName(String name) {
			Statics.name = name;
			// Reflection hides this from the scan, so that it is not taken back.
			ReflectionTestUtils.invokeMethod(Statics.class, "record", name);
		}

		static void record(String name) {
			writes.add(name);
		}

		Map<String, String> getTags() {
			return tags;
		}

		void setZone(String zone) {
			System.setProperty("statics.zone", zone);
		}

		void setSize(int size) {
			this.size = size;
		}

		@Override
		public void afterPropertiesSet() {
			Assert.state(this.size >= 0, "size is negative");
		}

	}

	@EnableConfigurationProperties(Statics.class)
	static class LiveStatics {

		@Autowired
		Live<Statics> statics;

	}

	@Reloadable
	static class Copier {

		static String copy;

		@Value("${statics.name}")
		void setCopy(String name) {
			copy = name;
		}

	}

	enum Mode {

		FAST;

		int limit;

	}

	@ConfigurationProperties("modes")
	static class Modes {

		private Mode mode = Mode.FAST;

		private int other;

		void setLimit(int limit) {
			Assert.isTrue(limit > 0, "limit is negative");
			this.mode.limit = limit;
		}

		int getOther() {
			return this.other;
		}

		void setOther(int other) {
			this.other = other;
		}

	}

	@ConfigurationProperties("initialized")
	static class Initialized {

		private int size;

		void setSize(int size) {
			this.size = size;
		}

		@PostConstruct
		private void check() {
			Assert.state(this.size >= 0, "size is negative");
		}

	}

	@EnableConfigurationProperties({ Modes.class, Initialized.class })
	static class WithModes {

	}

	@ConfigurationProperties("range")
	record Range(int low, int high) {

		private static final Log logger = LogFactory.getLog(Range.class);

		Range {
			logger.info("From " + low + " to " + high);
			if (low > high) {
				throw new IllegalArgumentException("low is above high");
			}
		}

	}

	@EnableConfigurationProperties(Range.class)
	static class WithRange {

	}

}
