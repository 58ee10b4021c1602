package dev.liveconf.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

import dev.liveconf.ConfigChange;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.edit.FileDocuments;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.DefaultConfigChange;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.show.JsonViews;
import picocli.CommandLine;

import org.springframework.util.StringUtils;

/**
 * Compares by meaning.
 */
@CommandLine.Command(name = "diff", description = "Compare two files of any formats, or two profiles.")
final class DiffCommand extends Subcommand.WithJson {

	@CommandLine.Parameters(index = "0", paramLabel = "A",
			description = "A file or, with --profiles, profiles separated by commas.")
	String first = "";

	@CommandLine.Parameters(index = "1", paramLabel = "B", description = "What to compare it with.")
	String second = "";

	@CommandLine.Option(names = "--profiles",
			description = "Compare the effective configuration under two sets of profiles.")
	boolean profiles;

	@Override
	int run(CommandContext context, Output output) {
		List<ConfigChange> changes = this.profiles
				? new ConfigDifference(under(this.first, context), under(this.second, context)).changes()
				: betweenFiles(context);
		changes = changes.stream()
			.filter((change) -> !change.name().startsWith("spring.profiles.active") || !this.profiles)
			.toList();
		if (this.json) {
			output.json(Map.of("changes", JsonViews.changes(changes)));
		}
		for (ConfigChange change : this.json ? List.<ConfigChange>of() : changes) {
			if (change.from() != null) {
				output.line("- " + change.name() + " = " + change.from());
			}
			if (change.to() != null) {
				output.line("+ " + change.name() + " = " + change.to());
			}
		}
		return changes.isEmpty() ? OK : PROBLEMS;
	}

	private static EffectiveValues under(String profiles, CommandContext context) {
		return context.valuesWith(List.of(StringUtils.tokenizeToStringArray(profiles, ",")));
	}

	private List<ConfigChange> betweenFiles(CommandContext context) {
		SecretPolicy policy = context.secretPolicy();
		Map<String, FileDocuments.Value> before = FileDocuments.read(Path.of(this.first))
			.asBound()
			.values(context.types(), policy);
		Map<String, FileDocuments.Value> after = FileDocuments.read(Path.of(this.second))
			.asBound()
			.values(context.types(), policy);
		SortedMap<String, FileDocuments.Value> all = new TreeMap<>(after);
		all.putAll(before);
		List<ConfigChange> changes = new ArrayList<>();
		all.forEach((key, any) -> {
			FileDocuments.Value from = before.get(key);
			FileDocuments.Value to = after.get(key);
			if (from == null || to == null || !from.text().equals(to.text())) {
				changes.add(DefaultConfigChange.of(any.name(), (from != null) ? from.text() : null,
						(to != null) ? to.text() : null, any.secret() || (to != null && to.secret())));
			}
		});
		return changes;
	}

}
