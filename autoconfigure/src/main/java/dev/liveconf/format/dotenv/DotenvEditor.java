package dev.liveconf.format.dotenv;

import java.util.List;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.reader.Assignment;
import dev.liveconf.format.writer.LineEditor;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;

/**
 * Edits a .env file.
 */
final class DotenvEditor extends LineEditor {

	DotenvEditor(ConfigFile file) {
		this(FormatInputs.of(file));
	}

	private DotenvEditor(ConfigInput input) {
		super(input.text(), assignments(input));
	}

	private static List<Assignment> assignments(ConfigInput input) {
		DotenvReader reader = new DotenvReader(input);
		reader.read();
		return reader.assignments();
	}

	@Override
	protected String valueText(Assignment assignment, String value) {
		String quote = quoteOf(assignment);
		boolean fits = !quote.isEmpty() && !value.contains(quote)
				&& value.chars().noneMatch((ch) -> ch == '\\' || ch == '$' || ch < ' ');
		return (fits ? quote + value + quote : DotenvWriter.quote(value)) + gapAfter(assignment);
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		return TextEdits.insertLines(this.text, placeFor(document, key),
				(styleFor(document, key).startsWith("export ") ? "export " : "")
						+ DotenvWriter.line(KeyNames.variable(key.toString()), value));
	}

}
