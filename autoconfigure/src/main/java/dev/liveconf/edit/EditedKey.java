package dev.liveconf.edit;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.Fingerprints;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;

/**
 * The key that an edit is about, and the document of the file that it belongs in.
 */
final class EditedKey {

	private static final Pattern VARIABLE = Pattern.compile("[A-Z0-9]+(_+[A-Z0-9]+)+");

	private final KeyPath path;

	private final boolean variableNames;

	private final Document document;

	/**
	 * Find a key.
	 * @param key a key in any spelling, which may start with the tables of a condition,
	 * such as {@code on-profile.NAME.}
	 * @param documents the file's documents
	 * @param variableNames whether the file's keys are the names of environment variables
	 * @param types the types that may take the key
	 */
	EditedKey(String key, List<Document> documents, boolean variableNames, PropertiesTypes types) {
		KeyPath path = VARIABLE.matcher(key).matches() ? ofVariable(key, types) : KeyPath.parse(key);
		Condition condition = Condition.ALWAYS;
		while (path.depth() > 2 && Condition.TABLES.contains(path.steps().get(0).lastKey())) {
			condition = condition.and(path.steps().get(0).lastKey(), path.steps().get(1).lastKey());
			path = path.after(2);
		}
		this.path = path;
		this.variableNames = variableNames;
		this.document = chooseDocument(documents, new Document(condition, List.of()));
	}

	private static KeyPath ofVariable(String name, PropertiesTypes types) {
		KeyPath plain = KeyNames.ofVariable(name);
		List<KeyTarget> targets = types.targets(plain.toString());
		return targets.isEmpty() ? Objects.requireNonNullElse(types.keyOfLegacyVariable(name), plain)
				: targets.get(0).path();
	}

	/**
	 * Of the documents with the wanted condition, choose the last that has the key, or
	 * else the first.
	 */
	private Document chooseDocument(List<Document> documents, Document wanted) {
		Document chosen = null;
		for (Document document : documents) {
			if (document.hasBranchOf(wanted) && (chosen == null || !entriesIn(document).isEmpty())) {
				chosen = document;
			}
		}
		return (chosen != null) ? chosen : wanted;
	}

	/**
	 * Return the key without its condition.
	 */
	KeyPath path() {
		return this.path;
	}

	/**
	 * Return the key's document, which is empty if the file has none with its condition.
	 */
	Document document() {
		return this.document;
	}

	/**
	 * Return the entries at or under the key.
	 */
	List<DocumentEntry> entries() {
		return entriesIn(this.document);
	}

	private List<DocumentEntry> entriesIn(Document document) {
		return document.entries()
			.stream()
			.filter((entry) -> entry.path().startsWith(this.path) || isKeyOf(entry))
			.toList();
	}

	/**
	 * Return whether an entry has this key in any spelling: also as a quoted logger name,
	 * or as a variable with an underscore for each dash.
	 */
	boolean isKeyOf(DocumentEntry entry) {
		String name = entry.path().toString();
		String id = KeyNames.id(this.path.toString());
		if (KeyNames.id(name).equals(id)) {
			return true;
		}
		if (entry.path().endsInBrackets() && entry.path().depth() > 1
				&& Fingerprints.canonicalName(KeyNames.id(name)).equals(id)) {
			return true;
		}
		return this.variableNames && KeyTarget.legacyForm(name)
			.equals(KeyTarget.legacyForm(DataObjectPropertyName.toDashedForm(this.path.toString())));
	}

}
