package dev.liveconf.edit;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;

/**
 * The key that an edit is about, and the document of the file that it belongs in.
 */
final class EditedKey {

	private static final Pattern VARIABLE = Pattern.compile("[A-Z0-9]+(_+[A-Z0-9]+)+");

	private static final Pattern WORD_BREAK = Pattern.compile("-(.)");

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
	 * else the first with its nearest siblings.
	 */
	private Document chooseDocument(List<Document> documents, Document wanted) {
		Document chosen = wanted;
		int nearest = -1;
		for (Document document : documents) {
			if (document.hasBranchOf(wanted)) {
				int shared = entriesIn(document).isEmpty()
						? document.entries().stream().mapToInt(this::sharedSteps).max().orElse(0) : Integer.MAX_VALUE;
				chosen = (shared > nearest || shared == Integer.MAX_VALUE) ? document : chosen;
				nearest = Math.max(nearest, shared);
			}
		}
		return chosen;
	}

	private int sharedSteps(DocumentEntry entry) {
		return (int) this.path.steps().stream().filter(entry.path()::startsWith).count();
	}

	/**
	 * Return a new key in the spelling of its siblings. Only a type can tell that a
	 * spelling makes no difference.
	 */
	KeyPath spelledAsSiblings(PropertiesTypes types) {
		List<KeyTarget> targets = types.targets(this.path.toString());
		int shared = this.document.entries().stream().mapToInt(this::sharedSteps).max().orElse(0);
		if (this.variableNames || shared == 0 || targets.isEmpty() || !targets.get(0).maps().isEmpty()) {
			return this.path;
		}
		List<KeyPath> siblings = this.document.entries()
			.stream()
			.filter((entry) -> sharedSteps(entry) == shared)
			.map(DocumentEntry::path)
			.toList();
		List<String> words = siblings.stream()
			.filter((sibling) -> sibling.depth() > shared)
			.map((sibling) -> sibling.steps().get(shared).lastKey())
			.toList();
		KeyPath spelled = siblings.get(0).steps().get(Math.min(shared, siblings.get(0).depth()) - 1);
		for (KeyPath step : targets.get(0).path().steps().subList(spelled.depth(), this.path.depth())) {
			spelled = step.endsInIndex() ? spelled.index(step.lastIndex())
					: spelled.key(inStyleOf(words, step.lastKey(), this.path.steps().get(step.depth() - 1).lastKey()));
		}
		return spelled;
	}

	/**
	 * Return a map's key or a logger's name as one word with dots, if the start of it has
	 * a value of its own.
	 */
	@Nullable KeyPath besideValue(PropertiesTypes types) {
		List<KeyTarget> targets = types.targets(this.path.toString());
		boolean inMap = this.path.startsWith(KeyPath.parse("logging.level"))
				|| (!targets.isEmpty() && targets.get(0).isSimpleMapValue());
		for (DocumentEntry entry : inMap ? this.document.entries() : List.<DocumentEntry>of()) {
			if (entry.path().depth() > 2 && entry.path().depth() < this.path.depth()
					&& this.path.startsWith(entry.path())) {
				return entry.path()
					.parent()
					.exactKey(this.path.after(entry.path().depth() - 1)
						.steps()
						.stream()
						.map(KeyPath::lastKey)
						.collect(Collectors.joining(".")));
			}
		}
		return null;
	}

	private static String inStyleOf(List<String> words, String dashed, String otherwise) {
		if (words.stream().anyMatch((word) -> word.contains("-"))) {
			return dashed;
		}
		if (words.stream().anyMatch((word) -> word.contains("_"))) {
			return dashed.replace('-', '_');
		}
		boolean camel = words.stream().anyMatch((word) -> word.matches("[a-z0-9]+[A-Z].*"));
		return camel ? WORD_BREAK.matcher(dashed).replaceAll((match) -> match.group(1).toUpperCase(Locale.ROOT))
				: otherwise;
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
		KeyId id = KeyId.of(this.path);
		if (KeyId.of(name).equals(id)) {
			return true;
		}
		if (entry.path().endsInBrackets() && entry.path().depth() > 1 && KeyId.of(name).canonical().equals(id)) {
			return true;
		}
		return this.variableNames && KeyTarget.legacyForm(name)
			.equals(KeyTarget.legacyForm(DataObjectPropertyName.toDashedForm(this.path.toString())));
	}

}
