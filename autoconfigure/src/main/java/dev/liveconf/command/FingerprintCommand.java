package dev.liveconf.command;

import java.nio.file.Path;
import java.util.Map;

import dev.liveconf.edit.FileDocuments;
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
	int run(CommandContext context, Output output) {
		String fingerprint = (this.file != null)
				? FileDocuments.read(this.file).fingerprint(context.types(), context.secretPolicy())
				: context.values().fingerprint();
		if (this.json) {
			output.json(Map.of("fingerprint", fingerprint));
		}
		else {
			output.line(fingerprint);
		}
		return OK;
	}

}
