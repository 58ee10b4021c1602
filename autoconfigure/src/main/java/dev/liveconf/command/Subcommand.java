package dev.liveconf.command;

import dev.liveconf.ConfigException;
import picocli.CommandLine;

import org.springframework.boot.bootstrap.BootstrapRegistry;

/**
 * One command.
 */
abstract class Subcommand {

	static final int OK = 0;

	static final int PROBLEMS = 1;

	static final int WRONG_USAGE = 2;

	/**
	 * Run the command.
	 * @return the exit code
	 * @throws ConfigException if there is no result
	 */
	abstract int run(CommandContext context, Output output);

	/**
	 * Say why there is no result.
	 */
	void report(ConfigException failure, Output output) {
		output.err().println(failure.getMessage());
	}

	/**
	 * Get ready, before the application loads its config data.
	 */
	void starting(BootstrapRegistry bootstrap) {
	}

	boolean isStrict() {
		return false;
	}

	/**
	 * A command whose result a script may want to read.
	 */
	abstract static class WithJson extends Subcommand {

		@CommandLine.Option(names = "--json", description = "Print the result as JSON.")
		boolean json;

	}

}
