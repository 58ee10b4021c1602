package dev.liveconf.command;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.Application;
import dev.liveconf.reload.LoadedConfigData;
import dev.liveconf.show.Disclosure;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import picocli.CommandLine;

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
	abstract int run(Application application, Output output);

	/**
	 * Say why there is no result.
	 */
	void report(ConfigException failure, Output output) {
		output.err().println(failure.getMessage());
	}

	boolean isStrict() {
		return false;
	}

	/**
	 * Return the effective values of a reading, which must be whole.
	 */
	static EffectiveValues valuesOf(Application application, LoadedConfigData configData) {
		if (configData.failure() != null || !configData.errors().isEmpty()) {
			throw ProblemReport.invalid(application.inspect(configData));
		}
		return application.valuesOf(configData);
	}

	static SecretPolicy policyOf(Application application) {
		return application.valuesOf(application.configData()).rules().secrets();
	}

	static KeyRows rowsOf(Application application, EffectiveValues values) {
		return new KeyRows(application, values, Disclosure.ALL, PropertyOption::defaultValue);
	}

	/**
	 * A command whose result a script may want to read.
	 */
	abstract static class WithJson extends Subcommand {

		@CommandLine.Option(names = "--json", description = "Print the result as JSON.")
		boolean json;

	}

}
