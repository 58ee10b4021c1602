package dev.liveconf.command;

import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.Secrecy;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRow;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Tells all that is known of one key.
 */
@CommandLine.Command(name = "explain", description = "Show one key's value, where it comes from, and what it means.")
final class ExplainCommand extends Subcommand.WithJson {

	@CommandLine.Parameters(paramLabel = "KEY", description = "The key, in any spelling.")
	String key = "";

	@Override
	int run(CommandContext context, Output output) {
		context.requireWhole();
		KeyRows rows = context.rows();
		List<KeyRow> items = rows.under(this.key)
			.stream()
			.filter((item) -> KeyId.of(item.name()).isUnder(KeyId.of(this.key)))
			.toList();
		KeyRow row = rows.find(this.key);
		String name = (row != null) ? row.name() : this.key;
		OptionHelp help = helpFor(name, rows);
		if (row == null && help != null) {
			name = help.name();
		}
		List<KeyReader> readers = (row != null) ? row.readers() : rows.readersOfUnset(name);
		if (row == null && help == null && (readers.isEmpty() || !items.isEmpty())) {
			String reason = items.isEmpty() ? " is not set, and no type takes it."
					: " is a prefix. Use show for the keys under it.";
			output.err().println(Printable.of(this.key) + reason);
			return PROBLEMS;
		}
		Map<String, Object> facts = JsonViews.object("name", name);
		facts.putAll(factsOfValue(row, items));
		facts.putAll(factsOfType(row, help));
		facts.putAll(JsonViews.object("description", rows.description(KeyId.of(name)), "variable",
				KeyNames.variable(context.variablePrefix(), name), "readers", JsonViews.readers(readers), "hidden",
				whyHidden(rows.secrecyOf(name))));
		if (this.json) {
			output.json(facts);
		}
		else {
			print(facts, row, items, (help != null) ? help.constraints() : List.of(), output);
			readers.forEach((reader) -> fact("read by", describe(reader), output));
		}
		return OK;
	}

	private static @Nullable OptionHelp helpFor(String name, KeyRows rows) {
		PropertyOption option = rows.option(name);
		if (option != null) {
			return OptionHelp.of(option, rows);
		}
		ConfigurationMetadata.Item item = rows.metadata(KeyId.of(name));
		if (item == null) {
			return null;
		}
		return new OptionHelp(item.name(), String.valueOf(item.type()), item.defaultValue(), List.of(),
				item.description());
	}

	private static Map<String, Object> factsOfValue(@Nullable KeyRow row, List<KeyRow> items) {
		Map<String, Object> facts = JsonViews.object("overridden", List.of());
		if (row != null) {
			facts = JsonViews.object("value", row.value(), "origin", row.origin(), "overridden",
					JsonViews.of(row).get("overridden"));
		}
		if (!items.isEmpty()) {
			facts.put("items", items.stream()
				.map((item) -> JsonViews.object("name", item.name(), "value", item.value(), "origin", item.origin()))
				.toList());
		}
		return facts;
	}

	private static Map<String, Object> factsOfType(@Nullable KeyRow row, @Nullable OptionHelp help) {
		if (help != null) {
			return JsonViews.object("type", help.type(), "defaultValue", help.defaultValue(), "constraints",
					help.constraints());
		}
		return JsonViews.object("type", (row != null) ? row.type() : null, "constraints", List.of());
	}

	private static String describe(KeyReader reader) {
		if (reader.follows()) {
			return reader.name() + ", which follows";
		}
		return reader.name() + ", once" + ((reader.hint() != null) ? ". " + reader.hint() : "");
	}

	private static @Nullable String whyHidden(@Nullable Secrecy secrecy) {
		if (secrecy == null) {
			return null;
		}
		String doubtful = secrecy.certain() ? secrecy.doubtful() : "it";
		return "because " + secrecy.reason() + ((doubtful != null)
				? ". If " + doubtful + " is no secret, list it in " + ConfigPolicy.SECRET_EXCEPTIONS : "");
	}

	private static void print(Map<String, Object> facts, @Nullable KeyRow row, List<KeyRow> items,
			List<String> constraints, Output output) {
		String withoutValue = items.isEmpty() ? " is not set" : "";
		output.line(facts.get("name") + ((row != null) ? " = " + row.value() : withoutValue));
		items.forEach((item) -> fact("has", item.name() + " = " + item.value() + " from " + item.origin(), output));
		fact("from", facts.get("origin"), output);
		fact("hidden", facts.get("hidden"), output);
		for (KeyRow.Overridden lost : (row != null) ? row.overridden() : List.<KeyRow.Overridden>of()) {
			fact("overrides", lost.value() + " from " + lost.origin(), output);
		}
		fact("type", facts.containsKey("type") ? OptionHelp.shortName(String.valueOf(facts.get("type"))) : null,
				output);
		fact("default", facts.get("defaultValue"), output);
		fact("rules", constraints.isEmpty() ? null : String.join("; ", constraints), output);
		fact("about", facts.get("description"), output);
		fact("variable", facts.get("variable"), output);
	}

	private static void fact(String label, @Nullable Object value, Output output) {
		if (value != null) {
			output.line(String.format("  %-10s %s", label, value));
		}
	}

}
