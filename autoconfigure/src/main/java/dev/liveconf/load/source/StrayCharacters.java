package dev.liveconf.load.source;

import java.util.Locale;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * Names what a web page or a word processor has left in a file, when a syntax error
 * points at it.
 */
final class StrayCharacters {

	private StrayCharacters() {
	}

	/**
	 * Return an error with its real cause, if that is such a character.
	 */
	static FileError explain(FileError error) {
		ConfigOrigin origin = error.origin();
		ConfigFile file = origin.file();
		if (file == null || error.ofEnvironment() || origin.line() < 1 || origin.line() > file.lines().size()) {
			return error;
		}
		String line = file.lines().get(origin.line() - 1);
		if (line.stripLeading().startsWith("```")) {
			return new FileError(ConfigOrigin.in(file, origin.line(), line.indexOf('`') + 1),
					"this line is a Markdown code fence (```)", "Remove it, and the one that pairs with it.");
		}
		int offset = ExcerptLines.offset(line, origin.column());
		int found = (offset < line.length()) ? line.codePointAt(offset) : ' ';
		String advice = adviceFor(found);
		if (advice == null) {
			return error;
		}
		String name = Objects.requireNonNullElse(Character.getName(found), "character").toLowerCase(Locale.ROOT);
		return new FileError(origin, String.format(Locale.ROOT, "%s; here is %s %s (U+%04X)", error.message(),
				name.matches("[aeio].*") ? "an" : "a", name, found), advice);
	}

	private static @Nullable String adviceFor(int character) {
		return switch ((character < 128) ? Character.UNASSIGNED : Character.getType(character)) {
			case Character.SPACE_SEPARATOR -> "Replace it with an ordinary space.";
			case Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
				"It is invisible. Type the line again.";
			case Character.INITIAL_QUOTE_PUNCTUATION, Character.FINAL_QUOTE_PUNCTUATION -> "Use straight quotes.";
			case Character.DASH_PUNCTUATION -> "Use an ordinary hyphen.";
			default -> null;
		};
	}

}
