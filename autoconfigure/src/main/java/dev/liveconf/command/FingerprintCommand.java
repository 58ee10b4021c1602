package dev.liveconf.command;

import java.nio.file.Path;
import java.util.Map;

import dev.liveconf.edit.FileDocuments;
import dev.liveconf.reload.Application;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Prints a fingerprint.
 */
@CommandLine.Command(name = "fingerprint", description = "Print the effective fingerprint, or a file's own.")
final class FingerprintCommand extends Subcommand.WithJson {

	@CommandLine.Parameters(arity = "0..1", paramLabel = "FILE",
			description = "A config file, with all its profile and OS branches.")
	@Nullable Path file;

	@Override
	int run(Application application, Output output) {
		String fingerprint = (this.file != null)
				? FileDocuments.read(this.file).fingerprint(application.types(), policyOf(application))
				: valuesOf(application, application.configData()).fingerprint();
		if (this.json) {
			output.json(Map.of("fingerprint", fingerprint));
		}
		else {
			output.line(fingerprint);
		}
		return OK;
	}

}
