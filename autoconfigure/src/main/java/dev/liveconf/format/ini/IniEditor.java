package dev.liveconf.format.ini;

import java.util.Map;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.format.writer.LineEditor;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.source.ConfigFile;

/**
 * Edits INI.
 */
final class IniEditor extends LineEditor {

	private final IniReader reader;

	IniEditor(ConfigFile file) {
		this(FormatInputs.of(file));
	}

	private IniEditor(ConfigInput input) {
		this(input.text(), read(input));
	}

	private IniEditor(String text, IniReader reader) {
		super(text, reader.assignments());
		this.reader = reader;
	}

	private static IniReader read(ConfigInput input) {
		IniReader reader = new IniReader(input);
		reader.read();
		return reader;
	}

	@Override
	public String replace(Document document, DocumentEntry entry, Object value) {
		// A section gets a value of its own in place of one that it inherits.
		boolean inherited = assignmentOf(entry).key().startsWith("DEFAULT.") && entry.path().depth() > 1;
		return inherited ? add(document, entry.path(), value) : super.replace(document, entry, value);
	}

	@Override
	protected String valueText(Assignment assignment, String value) {
		String quote = quoteOf(assignment);
		String before = this.text.substring(assignment.start(), assignment.valueStart());
		String written = (!quote.isEmpty() && !value.contains(quote) && value.indexOf('\n') < 0) ? quote + value + quote
				: IniWriter.quote(value, indentOf(assignment), this.newline);
		if (before.indexOf('=') < 0 && before.indexOf(':') < 0) {
			return " = " + written + gapAfter(assignment);
		}
		boolean mustPart = before.endsWith(" =")
				&& assignment.valueStart() == TextOffsets.endOfLine(this.text, assignment.start());
		return (mustPart ? " " : "") + written + gapAfter(assignment);
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		KeyPath path = document.branch().resolve(key.steps());
		KeyPath section = IniWriter.sectionOf(path);
		Map.Entry<String, Integer> home = null;
		for (Map.Entry<String, Integer> each : this.reader.sectionEnds().entrySet()) {
			home = KeyId.of(each.getKey()).equals(KeyId.of(section)) ? each : home;
		}
		KeyPath rest = path.after(section.depth());
		if (home == null && section.depth() > 0) {
			return TextEdits.insertLines(this.text, this.text.length(), (this.text.isBlank() ? "" : this.newline)
					+ IniWriter.header(section) + this.newline + IniWriter.line(rest, value, "", this.newline));
		}
		int end = (home != null) ? home.getValue() : 0;
		String indent = this.reader.assignments()
			.stream()
			.filter((assignment) -> assignment.end() == end)
			.map(this::indentOf)
			.findFirst()
			.orElse("");
		return TextEdits.insertLines(this.text, end, IniWriter.line(rest, value, indent, this.newline));
	}

	private String indentOf(Assignment assignment) {
		return this.text.substring(assignment.start(), TextOffsets.skipSpaces(this.text, assignment.start()));
	}

}
