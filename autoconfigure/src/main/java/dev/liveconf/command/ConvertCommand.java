package dev.liveconf.command;

import java.nio.file.Path;
import java.util.Map;

import dev.liveconf.edit.FileConversion;
import dev.liveconf.edit.FileDocuments;
import picocli.CommandLine;

/**
 * Writes a file in another format.
 */
@CommandLine.Command(name = "convert", description = "Write a file's settings in another format. ")
final class ConvertCommand extends Subcommand {

	@CommandLine.Parameters(index = "0", paramLabel = "IN", description = "The file to read.")
	Path in = Path.of("");

	@CommandLine.Parameters(index = "1", paramLabel = "OUT", description = "The file to create or replace.")
	Path out = Path.of("");

	@Override
	int run(CommandContext context, Output output) {
		Map<String, String> mangled = FileDocuments.read(this.in).mangledKeys();
		FileConversion.convert(this.in, this.out, context.types(), context.secretPolicy(), context.placeholdersInCode(),
				context.variablePrefix());
		output.line("Wrote " + this.out);
		mangled.forEach((key, bound) -> output
			.line("The key " + key + " changes: from " + this.in + ", Spring Boot binds it as " + bound));
		return OK;
	}

}
