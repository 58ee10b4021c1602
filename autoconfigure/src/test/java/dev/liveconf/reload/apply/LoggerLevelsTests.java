package dev.liveconf.reload.apply;

import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.testing.TestApp;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

import static org.assertj.core.api.Assertions.assertThat;

class LoggerLevelsTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void loggerLevelsApplyAndRevert() {
		Log log = LogFactory.getLog("test.levels.Thing");
		this.app.start();
		assertThat(
				this.app.write("application.ini", "logging.level.test.levels.Thing = debug").reload().restartRequired())
			.isEmpty();
		assertThat(log.isDebugEnabled()).isTrue();
		this.app.write("application.ini", "logging.group.mine = test.levels\nlogging.level.mine = error").reload();
		assertThat(log.isWarnEnabled()).isFalse();
		assertThat(this.app.problems(this.app.write("application.ini", "logging.level.root = loud").reload()))
			.containsExactly(
					"application.ini:1:22: logging.level.root needs one of trace, debug, info, warn, error, fatal, off, but is \"loud\"");
		this.app.delete("application.ini").reload();
		assertThat(List.of(log.isInfoEnabled(), log.isDebugEnabled())).containsExactly(true, false);
	}

	@Test
	void levelThatIsRemovedReturnsToThatOfTheLoggingSystem() {
		this.app.write("logback.xml",
				"<configuration><logger name='test.own' level='ERROR'/><root level='WARN'/></configuration>");
		String config = "logging.config = {dir}/logback.xml\n";
		LoggingSystem system = LoggingSystem.get(getClass().getClassLoader());
		system.cleanUp();
		this.app.write("application.ini", config
				+ "logging.level.root = debug\nlogging.level.test.own = trace\nlogging.group.mine = test.member\nlogging.level.mine = trace")
			.start();
		this.app.write("application.ini", config + "logging.level.mine = trace").reload();
		assertThat(Stream.of("ROOT", "test.own", "test.member")
			.map((name) -> system.getLoggerConfiguration(name).getEffectiveLevel()))
			.containsExactly(LogLevel.WARN, LogLevel.ERROR, LogLevel.WARN);
	}

	@Test
	void levelWithoutALoggerIsRejectedAsAColdStartWouldBe() {
		assertThat(this.app.problems(this.app.start().write("application.ini", "logging.level = DEBUG").reload()))
			.containsExactly("application.ini:1:17: logging.level needs a table of keys, but is \"DEBUG\"");
	}

}
