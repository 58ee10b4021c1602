package dev.liveconf.edit;

import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * Checks that an edited file differs from the original in the intended way, and in no
 * other.
 */
final class EditVerifier {

	private final EditedKey key;

	private final DocumentNormalizer normalizer;

	private final List<Document> before;

	private final List<Document> after;

	EditVerifier(EditedKey key, DocumentNormalizer normalizer, List<Document> before, List<Document> after) {
		this.key = key;
		this.normalizer = normalizer;
		this.before = before;
		this.after = after;
	}

	boolean onlyReplaces(DocumentEntry entry, String value) {
		Map<String, String> expected = this.normalizer.normalize(this.before);
		expected.put(nameOf(entry), value);
		return matches(expected);
	}

	boolean onlyRemoves(List<DocumentEntry> entries) {
		Map<String, String> expected = this.normalizer.normalize(this.before);
		entries.forEach((entry) -> expected.remove(nameOf(entry)));
		return matches(expected);
	}

	boolean onlyAdds(String value) {
		List<DocumentEntry> added = entriesOfBranch(this.after).stream().filter(this::isAdded).toList();
		Map<String, String> expected = this.normalizer.normalize(this.before);
		added.forEach((entry) -> expected.put(nameOf(entry), value));
		return !added.isEmpty() && matches(expected);
	}

	/**
	 * Return whether an entry is the new one, in tables that may be spelled otherwise.
	 */
	private boolean isAdded(DocumentEntry entry) {
		return this.normalizer.variableNames()
				? nameOf(entry).equals(this.normalizer.key(this.key.document(), this.key.path()))
				: this.key.isKeyOf(entry);
	}

	private boolean matches(Map<String, String> expected) {
		Map<String, String> actual = this.normalizer.normalize(this.after);
		// A table that is filled, or left empty, loses or gains an empty value.
		for (List<Document> version : List.of(this.before, this.after)) {
			for (DocumentEntry entry : entriesOfBranch(version)) {
				if (isEmptyTableAboveKey(entry)) {
					expected.remove(nameOf(entry));
					actual.remove(nameOf(entry));
				}
			}
		}
		return expected.equals(actual);
	}

	private boolean isEmptyTableAboveKey(DocumentEntry entry) {
		return "".equals(entry.value()) && KeyId.of(this.key.path()).isUnder(KeyId.of(entry.path()));
	}

	private List<DocumentEntry> entriesOfBranch(List<Document> documents) {
		return documents.stream()
			.filter(this.key.document()::hasBranchOf)
			.flatMap((document) -> document.entries().stream())
			.toList();
	}

	private String nameOf(DocumentEntry entry) {
		return this.normalizer.key(this.key.document(), entry.path());
	}

}
