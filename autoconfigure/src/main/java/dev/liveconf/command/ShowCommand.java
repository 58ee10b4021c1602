package dev.liveconf.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.Printable;
import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import picocli.CommandLine;

/**
 * Prints the effective configuration as a config file.
 */
@CommandLine.Command(name = "show", description = "Print the effective configuration.")
final class ShowCommand extends Subcommand.WithJson {

	@CommandLine.Parameters(arity = "0..1", paramLabel = "PREFIX", description = "Only the keys at and under this one.")
	String prefix = "";

	@CommandLine.Option(names = "--format", converter = FormatName.class, completionCandidates = FormatName.class,
			paramLabel = "FORMAT", description = "One of ${COMPLETION-CANDIDATES}. The default is toml.")
	String format = FormatName.DEFAULT;

	@Override
	int run(CommandContext context, Output output) {
		EffectiveValues values = context.values();
		List<DocumentEntry> entries = new ArrayList<>();
		List<EffectiveValue> shown = new ArrayList<>(values.under(KeyId.of(this.prefix)));
		shown.sort(Comparator.comparing((value) -> KeyNames.parse(value.name())));
		for (EffectiveValue value : shown) {
			if (!value.id().isUnder(BootKeys.CONFIG)) {
				Object written = value.winner().value();
				boolean typed = !value.isSecret() && (written instanceof Number || written instanceof Boolean);
				entries.add(DocumentEntry.of(KeyPath.parse(value.name()),
						(typed && written != null) ? written : value.shown()));
			}
		}
		if (entries.isEmpty() && !this.prefix.isEmpty()) {
			output.err().println("No key is set at or under " + Printable.of(this.prefix) + ".");
			return PROBLEMS;
		}
		ConfigFileWriter writer = new ConfigFileWriter(this.json ? "json" : this.format, context.types());
		output.out()
			.print(writer.withVariablePrefix(context.variablePrefix())
				.toText(List.of(Document.of(entries)), WriteOptions.NONE));
		return OK;
	}

}
