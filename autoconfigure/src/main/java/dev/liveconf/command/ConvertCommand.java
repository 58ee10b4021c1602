package dev.liveconf.command;

import java.nio.file.Path;

import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.edit.FileDocuments;
import picocli.CommandLine;

/**
 * Writes a file in another format.
 */
@CommandLine.Command(name = "convert",
		description = "Write a file's settings in another format. Comments are not carried over.")
final class ConvertCommand extends Subcommand {

	@CommandLine.Parameters(index = "0", paramLabel = "IN", description = "The file to read.")
	Path in = Path.of("");

	@CommandLine.Parameters(index = "1", paramLabel = "OUT", description = "The file to create or replace.")
	Path out = Path.of("");

	@Override
	int run(CommandContext context, Output output) {
		ConfigFileWriter.forFile(this.out, context.types())
			.write(FileDocuments.read(this.in).documents(), this.out, context.secretPolicy());
		output.line("Wrote " + this.out);
		return OK;
	}

}
