package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;

/**
 * Changes the text of one file. Each method returns the new text, which the caller
 * checks.
 */
interface DocumentEditor {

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
	 * Return the line end that a text uses.
	 */
	static String newline(String text) {
		return text.contains("\r\n") ? "\r\n" : (text.indexOf('\r') >= 0) ? "\r" : "\n";
	}

	/**
	 * Return the offset at which the line with the given offset starts.
	 */
	static int startOfLine(String text, int offset) {
		int start = offset;
		while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
			start--;
		}
		return start;
	}

	static String splice(String text, int start, int end, String replacement) {
		return text.substring(0, start) + replacement + text.substring(end);
	}

	/**
	 * Insert lines at the start of a line, or after a last line that has no end.
	 */
	static String insertLines(String text, int offset, String lines) {
		boolean unended = offset > 0 && startOfLine(text, offset) != offset;
		return splice(text, offset, offset, unended ? newline(text) + lines : lines + newline(text));
	}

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
	final class UnsafeException extends RuntimeException {

		UnsafeException(String reason) {
			super(reason);
		}

	}

}
