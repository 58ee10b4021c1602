package dev.liveconf.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import picocli.CommandLine;

import org.springframework.util.StringUtils;

/**
 * Help for the application's own keys.
 */
@CommandLine.Command(name = "options", description = "List the application's own keys.")
final class OptionsCommand extends Subcommand.WithJson {

	static final String NO_TYPES = "This application has no @ConfigurationProperties type of its own. Use show for the keys that are set, and explain for any one.";

	@Override
	int run(CommandContext context, Output output) {
		KeyRows rows = context.rows();
		List<Map<String, Object>> all = new ArrayList<>();
		for (PropertyOption option : PropertyOption.ofApplication(context.types())) {
			OptionHelp help = OptionHelp.of(option, rows);
			boolean map = option.target().shape().kind() == TypeShape.Kind.MAP;
			String variable = KeyNames.variable(context.variablePrefix(), help.name()) + (map ? "_KEY" : "");
			String flag = "--" + help.name() + (map ? ".KEY" : "");
			all.add(JsonViews.object("name", help.name(), "type", help.type(), "defaultValue", help.defaultValue(),
					"constraints", help.constraints(), "description", help.description(), "variable", variable, "flag",
					flag));
			if (!this.json) {
				print(help, flag + "=VALUE, " + variable, output);
			}
		}
		if (this.json) {
			output.json(all);
		}
		if (all.isEmpty()) {
			(this.json ? output.err() : output.out()).println(NO_TYPES);
		}
		return OK;
	}

	private static void print(OptionHelp help, String ways, Output output) {
		output.line(help.name() + " (" + OptionHelp.shortName(help.type())
				+ ((help.defaultValue() != null) ? ", default " + help.defaultValue() : "") + ")");
		if (help.description() != null) {
			output.line("    " + help.description());
		}
		if (!help.constraints().isEmpty()) {
			output.line("    " + StringUtils.capitalize(String.join("; ", help.constraints())) + ".");
		}
		output.line("    " + ways);
		output.line("");
	}

}
