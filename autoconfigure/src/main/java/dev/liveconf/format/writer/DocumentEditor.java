package dev.liveconf.format.writer;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * Changes the text of one file. Each method returns the new text, which the caller
 * checks.
 */
public interface DocumentEditor {

	/**
	 * Give an entry another value.
	 */
	String replace(Document document, DocumentEntry entry, Object value);

	/**
	 * Add an entry to a document, which may have none yet.
	 */
	String add(Document document, KeyPath key, Object value);

	/**
	 * Remove a key, which has the given entries at or under it.
	 */
	String remove(Document document, KeyPath key, List<DocumentEntry> entries);

	/**
	 * Return how many of the steps a written key matches, in any spelling, or 0.
	 */
	static int match(KeyPath written, List<KeyPath> steps) {
		return (written.depth() <= steps.size() && KeyPath.ROOT.resolve(steps).startsWith(written)) ? written.depth()
				: 0;
	}

	/**
	 * Thrown with the reason that an edit would not be safe.
	 */
	public final class UnsafeException extends RuntimeException {

		public UnsafeException(String reason) {
			super(reason);
		}

		public static UnsafeException noEditor(String extension) {
			return new UnsafeException("there is no editor for " + extension + " files");
		}

	}

}
