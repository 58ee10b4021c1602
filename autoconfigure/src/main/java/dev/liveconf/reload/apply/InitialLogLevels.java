package dev.liveconf.reload.apply;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/**
 * The levels that the logging system's own configuration, such as {@code logback.xml},
 * gave its loggers. Boot overwrites them with {@code logging.level}, and keeps no record.
 */
public final class InitialLogLevels {

	public static final String BEAN_NAME = "dev.liveconf.initialLogLevels";

	private final Map<String, @Nullable LogLevel> levels = new HashMap<>();

	/**
	 * Note the levels when Boot first asks the environment for {@code logging.level}. It
	 * does so right after it has configured the logging system, and offers no other hook
	 * there.
	 */
	public void captureWhenBootAsks(ConfigurableEnvironment environment, @Nullable ClassLoader classLoader) {
		environment.getPropertySources().addFirst(new PropertySource<>(BEAN_NAME) {

			@Override
			public @Nullable Object getProperty(String name) {
				if (name.equals("logging.level") && environment.getPropertySources().remove(getName()) != null) {
					capture(LoggingSystem.get(Objects.requireNonNullElse(classLoader, getClass().getClassLoader())));
				}
				return null;
			}

		});
	}

	/**
	 * Stop waiting, in case Boot has not asked.
	 */
	public void finish(ConfigurableEnvironment environment) {
		environment.getPropertySources().remove(BEAN_NAME);
	}

	private void capture(LoggingSystem system) {
		try {
			for (LoggerConfiguration logger : system.getLoggerConfigurations()) {
				this.levels.put(logger.getName(), logger.getConfiguredLevel());
			}
		}
		catch (UnsupportedOperationException | IllegalStateException ex) {
			// This logging system has no levels to go back to.
			this.levels.clear();
		}
	}

	@Nullable LogLevel of(String logger) {
		return this.levels.get(logger);
	}

}
