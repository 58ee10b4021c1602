package dev.liveconf.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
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
 * All that liveconf knows of a built-in format beyond reading it. Each has one
 * implementation, in its own package, which {@code META-INF/spring.factories} names.
 * Internal, not part of the SPI.
 */
public interface BuiltInFormat {

	/**
	 * Return the file extensions in lower case. The first is the format's name.
	 */
	List<String> extensions();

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
	 * Return whether a file is of this format although its name ends otherwise.
	 */
	default boolean matchesFileName(String name) {
		return false;
	}

	/**
	 * Return the encoding of a file that names none.
	 */
	default Charset defaultCharset() {
		return StandardCharsets.UTF_8;
	}

	/**
	 * Return whether the keys are the names of environment variables.
	 */
	default boolean hasVariableNames() {
		return false;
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
	 * Return whether the same bytes always read alike, with no include or look-up.
	 */
	default boolean isSelfContained() {
		return true;
	}

	/**
	 * Return whether Boot reads this extension in another way, so that only a
	 * {@code liveconf:} import and the commands use this format.
	 */
	default boolean isImportOnly() {
		return false;
	}

	/**
	 * Return whether a file of an {@link #isImportOnly() import-only} format says that it
	 * is written for Boot's loader.
	 */
	default boolean isWrittenForBoot(ConfigFile file) {
		return false;
	}

	/**
	 * Return what to do about a file of this format when no loader is registered for it.
	 */
	default @Nullable String missingLoaderHint() {
		return null;
	}

	/**
	 * Return whether single quotes keep the backslashes that double quotes take as
	 * escapes.
	 */
	default boolean hasLiteralQuotes() {
		return false;
	}

	/**
	 * Return whether the parser gives an unquoted number or boolean without its text.
	 */
	default boolean losesNumberText() {
		return false;
	}

	/**
	 * Return the text of a file's comments by their lines, if this format can tell them.
	 */
	default SortedMap<Integer, String> comments(ConfigFile file) {
		return new TreeMap<>();
	}

	/**
	 * Return whether a value can be a number or a boolean, and not only text.
	 */
	default boolean hasTypedValues() {
		return true;
	}

	/**
	 * Return what a file means beyond its entries, so that no other format can say the
	 * same.
	 */
	default @Nullable FileError findUnconvertible(ConfigFile file) {
		return null;
	}

	/**
	 * Return whether a key that has a value can have no keys under it.
	 */
	default boolean nestsKeys() {
		return false;
	}

}
