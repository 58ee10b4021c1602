package dev.liveconf.format;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import org.jspecify.annotations.Nullable;

/**
 * How the commands and {@code ConfigFiles} write, edit and convert the files of a
 * built-in format. Loading and reloading use only {@link BuiltInFormat}. Internal, not
 * part of the SPI.
 */
public interface WritableFormat extends BuiltInFormat {

	/**
	 * Return documents as text. The caller reads it back, so this need not detect what
	 * the format cannot express.
	 */
	String write(List<Document> documents, WriteOptions options);

	/**
	 * Return an editor for a file that has no errors.
	 * @throws DocumentEditor.UnsafeException if files of this format cannot be edited
	 */
	default DocumentEditor editor(ConfigFile file) {
		throw DocumentEditor.UnsafeException.noEditor(extensions().get(0));
	}

	/**
	 * Return whether a file can hold several documents. If not, their conditions are
	 * {@code on-profile} and {@code on-os} tables.
	 */
	default boolean hasDocuments() {
		return false;
	}

	/**
	 * Return whether a file can express a document's condition.
	 */
	default boolean supportsConditionOf(Document document) {
		return true;
	}

	/**
	 * Return whether a key that has a value can have no keys under it.
	 */
	default boolean nestsKeys() {
		return false;
	}

	/**
	 * Return whether a value can be a number or a boolean, and not only text.
	 */
	default boolean hasTypedValues() {
		return true;
	}

	/**
	 * Return the text of a file's comments by their lines, if this format can tell them.
	 */
	default SortedMap<Integer, String> comments(ConfigFile file) {
		return new TreeMap<>();
	}

	/**
	 * Return what a file means beyond its entries, so that no other format can say the
	 * same.
	 */
	default @Nullable FileError findUnconvertible(ConfigFile file) {
		return null;
	}

}
