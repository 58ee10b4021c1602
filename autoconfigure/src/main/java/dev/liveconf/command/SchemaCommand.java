package dev.liveconf.command;

import dev.liveconf.show.PropertyOption;
import picocli.CommandLine;

/**
 * Prints a JSON Schema of the application's own keys. No key is required, since it may be
 * set in another file or a variable.
 */
@CommandLine.Command(name = "schema",
		description = "Print a JSON Schema for editors to complete and check TOML, YAML and JSON files.")
final class SchemaCommand extends Subcommand {

	@Override
	int run(CommandContext context, Output output) {
		output.json(new JsonSchemaBuilder(context.types(), context.rows()).build());
		if (PropertyOption.ofApplication(context.types()).isEmpty()) {
			output.err().println(OptionsCommand.NO_TYPES);
		}
		return OK;
	}

}
