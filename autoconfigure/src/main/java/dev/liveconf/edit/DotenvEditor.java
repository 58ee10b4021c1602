package dev.liveconf.edit;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.format.Assignment;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.dotenv.DotenvReader;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;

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
	String valueText(Assignment assignment, String value) {
		String quote = quoteOf(assignment);
		boolean fits = !quote.isEmpty() && !value.contains(quote)
				&& value.chars().noneMatch((ch) -> ch == '\\' || ch == '$' || ch < ' ');
		return (fits ? quote + value + quote : Quoting.dotenv(value)) + gapAfter(assignment);
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		return DocumentEditor.insertLines(this.text, placeFor(document, key), FlatWriters.variable(key, value));
	}

}
