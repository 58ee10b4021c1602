package dev.liveconf.load.document;

import java.util.List;
import java.util.Map;

import dev.liveconf.core.key.KeyPath;

/**
 * The entries of a file that apply under one condition.
 *
 * @param condition when they apply
 * @param entries the entries in file order
 */
public record Document(Condition condition, List<DocumentEntry> entries) {

	/**
	 * Return a document that always applies.
	 */
	public static Document of(List<DocumentEntry> entries) {
		return new Document(Condition.ALWAYS, entries);
	}

	public boolean isConditional() {
		return !this.condition.equals(Condition.ALWAYS);
	}

	public Document withEntries(List<DocumentEntry> entries) {
		return new Document(this.condition, entries);
	}

	/**
	 * Return the tables that hold this document in a file without document separators.
	 */
	public KeyPath branch() {
		KeyPath path = KeyPath.ROOT;
		for (Map.Entry<String, String> part : this.condition.parts().entrySet()) {
			path = path.key(part.getKey()).key(part.getValue());
		}
		return path;
	}

	public boolean hasBranchOf(Document other) {
		return this.condition.equals(other.condition);
	}

}
