package dev.liveconf.edit;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.values.SourceEntry;
import dev.liveconf.model.values.SourceStack;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * Keeps the placeholders that refer to a file's own keys resolving, where another format
 * spells those keys otherwise. Spring finds any spelling only from a placeholder in
 * Boot's canonical form.
 */
final class PlaceholderNames {

	private static final Pattern PLACEHOLDER = Pattern.compile("(?<!\\\\)\\$\\{([^${}:]+)(?=[:}])");

	private final SourceStack before;

	private final SourceStack after;

	private final Map<String, String> byVariable = new HashMap<>();

	PlaceholderNames(FileDocuments before, FileDocuments after) {
		this.before = before.asStack();
		this.after = after.asStack();
		after.documents()
			.forEach((document) -> document.entries()
				.forEach((entry) -> this.byVariable.put(KeyTarget.legacyForm(entry.path().toString()),
						entry.path().toString())));
	}

	/**
	 * Return documents whose placeholders resolve in the new format.
	 * @param inCode the application's own placeholders, which cannot be changed
	 * @throws ConfigException if one would no longer resolve
	 */
	List<Document> keepResolving(List<Document> documents, Collection<String> inCode) {
		for (String name : inCode) {
			if (isLost(name)) {
				throw refuse(name, "the application's code",
						"Spell that placeholder in lower case with dots and dashes, and convert again.");
			}
		}
		return documents.stream()
			.map((document) -> document.withEntries(document.entries().stream().map(this::respell).toList()))
			.toList();
	}

	private DocumentEntry respell(DocumentEntry entry) {
		if (!(entry.value() instanceof String text)) {
			return entry;
		}
		return entry.withValue(PLACEHOLDER.matcher(text)
			.replaceAll((match) -> Matcher.quoteReplacement("${" + respell(match.group(1), entry))));
	}

	private String respell(String name, DocumentEntry user) {
		if (!isLost(name)) {
			return name;
		}
		return Stream
			.of(DataObjectPropertyName.toDashedForm(name).replace(".-", "."), KeyNames.ofVariable(name).toString(),
					this.byVariable.getOrDefault(name,
							this.byVariable.getOrDefault(name.substring(name.indexOf('_') + 1), name)))
			.filter((spelling) -> ConfigurationPropertyName.isValid(spelling) && this.after.lookUp(spelling) != null)
			.findFirst()
			.orElseThrow(() -> refuse(name, user.path() + ", on line " + user.line() + ",", "Choose another format."));
	}

	private boolean isLost(String name) {
		return this.before.lookUp(name) != null && this.after.lookUp(name) == null;
	}

	private ConfigException refuse(String name, String user, String hint) {
		SourceEntry entry = this.before.find(name);
		return ProblemReport.refusal(ConfigFileWriter.REFUSED, (entry != null) ? entry.origin() : null, name,
				user + " refers to this key as ${" + name + "}, which would no longer resolve", hint);
	}

}
