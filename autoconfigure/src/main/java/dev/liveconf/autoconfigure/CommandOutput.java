package dev.liveconf.autoconfigure;

import java.io.PrintStream;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.apache.logging.log4j.util.PropertySource;
import org.jspecify.annotations.Nullable;

/**
 * Keeps standard output for a command's result. A logging library may print before Spring
 * has seen the arguments, so it calls this as it sets itself up, and what it prints goes
 * to standard error. Internal, and public only for the service loader.
 */
public final class CommandOutput {

	static final String FIRST_ARGUMENT = "liveconf";

	private static @Nullable PrintStream reserved;

	private static boolean decided;

	private CommandOutput() {
	}

	private static synchronized void reserveForCommand() {
		if (!decided
				&& isCommand(System.getProperty("sun.java.command", ""), System.getProperty("java.class.path", ""))) {
			reserved = System.out;
			System.setOut(System.err);
		}
		decided = true;
	}

	/**
	 * The launcher's command line starts with the main class or with the jar, whose name
	 * may have spaces.
	 */
	static boolean isCommand(String commandLine, String classPath) {
		int end = commandLine.startsWith(classPath + " ") ? classPath.length() : commandLine.indexOf(' ');
		return end >= 0 && (commandLine + " ").startsWith(" " + FIRST_ARGUMENT + " ", end);
	}

	/**
	 * Put standard output back, now that the application's arguments are known.
	 */
	static synchronized void release() {
		if (reserved != null) {
			System.setOut(reserved);
		}
		reserved = null;
		decided = true;
	}

	/**
	 * Logback runs this before it reads its configuration.
	 */
	public static final class ForLogback extends ContextAwareBase implements Configurator {

		@Override
		public ExecutionStatus configure(LoggerContext context) {
			reserveForCommand();
			return ExecutionStatus.INVOKE_NEXT_IF_ANY;
		}

	}

	/**
	 * Log4j creates this before it reads its configuration. It has no properties.
	 */
	public static final class ForLog4j implements PropertySource {

		/** Log4j drops one of two sources that have the same priority. */
		private static final int UNUSED_PRIORITY = 27_183;

		public ForLog4j() {
			reserveForCommand();
		}

		@Override
		public int getPriority() {
			return UNUSED_PRIORITY;
		}

	}

}
