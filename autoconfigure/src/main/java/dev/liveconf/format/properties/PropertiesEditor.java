package dev.liveconf.format.properties;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.format.writer.LineEditor;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;

/**
 * Edits a properties file.
 */
final class PropertiesEditor extends LineEditor {

	private static final Pattern KEY = Pattern
		.compile("[ \\t\\f]*+((?:\\\\[^\\r\\n]|[^\\s=:\\\\])*+)[ \\t\\f]*+[=:]?[ \\t\\f]*+");

	private static final Pattern SEPARATOR = Pattern.compile(" ?[=:] ?$");

	PropertiesEditor(String text) {
		super(text, assignments(text));
	}

	private static List<Assignment> assignments(String text) {
		List<Assignment> assignments = new ArrayList<>();
		for (int start = 0; start < text.length();) {
			int first = TextOffsets.skipSpaces(text, start);
			int end = TextOffsets.endOfLine(text, start);
			Matcher key = KEY.matcher(text).region(start, end);
			if (first < end && "#!".indexOf(text.charAt(first)) < 0 && key.lookingAt()) {
				while (end < text.length() && isContinued(text, end)) {
					end = TextOffsets.endOfLine(text, TextOffsets.nextLine(text, end));
				}
				assignments.add(new Assignment(key.group(1), start, key.end(), end, TextOffsets.nextLine(text, end)));
			}
			start = TextOffsets.nextLine(text, end);
		}
		return assignments;
	}

	private static boolean isContinued(String text, int lineEnd) {
		int start = lineEnd;
		while (start > 0 && text.charAt(start - 1) == '\\') {
			start--;
		}
		return (lineEnd - start) % 2 == 1;
	}

	/**
	 * Boot places an empty value on the line after its key.
	 */
	@Override
	protected boolean isFor(Assignment assignment, DocumentEntry entry) {
		Properties parsed = new Properties();
		try {
			parsed.load(new StringReader(assignment.key()));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		return parsed.stringPropertyNames()
			.stream()
			.anyMatch((key) -> entry.path().startsWith(KeyPath.parse(key.replace("[]", ""))));
	}

	@Override
	protected String valueText(Assignment assignment, String value) {
		boolean keyAlone = this.text.substring(assignment.start(), assignment.valueStart()).endsWith(assignment.key());
		return (keyAlone ? "=" : "") + PropertiesWriter.escape(value, false);
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		Matcher separator = SEPARATOR.matcher(styleFor(document, key));
		return TextEdits.insertLines(this.text, placeFor(document, key), PropertiesWriter.escape(key.toString(), true)
				+ (separator.find() ? separator.group() : "=") + PropertiesWriter.escape(value.toString(), false));
	}

}
