package dev.liveconf.format.toml;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.TokenCount;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.Limits;
import dev.liveconf.load.source.TextDecoder;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlVersion;

import org.springframework.util.StringUtils;

/**
 * Reads TOML with tomlj, and words its errors.
 */
final class TomlReader {

	private static final Pattern QUOTED_INPUT = Pattern
		.compile("(?s)^Unexpected '.*', expected|^(Invalid escape sequence) .*");

	private static final Pattern EARLIER_LINE = Pattern.compile("defined at line (\\d{1,9})(?=, column \\d+\\)?$)");

	private final ConfigInput input;

	private final CommentRuns runs;

	TomlReader(ConfigInput input) {
		this.input = input;
		this.runs = new CommentRuns(withLineFeeds(input.text()));
	}

	/**
	 * TOML forbids a lone carriage return, but as a file's only line end it is clear.
	 */
	private static String withLineFeeds(String text) {
		return (text.indexOf('\n') < 0) ? text.replace('\r', '\n') : text;
	}

	ConfigNode.Table read() {
		Position start = this.input.position(1, 1);
		ConfigFile file = FormatInputs.fileOf(this.input);
		Charset charset = TextDecoder.of(file).charset();
		if (!charset.equals(StandardCharsets.UTF_8) && file.options().encoding() == null) {
			this.input.error(start, "TOML must be UTF-8, but this file is " + charset, "Save it as UTF-8.");
			return new ConfigNode.Table(List.of(), start);
		}
		String excess = TokenCount.excess(this.runs.text());
		if (excess != null) {
			this.input.error(this.input.position(0, 0), excess, null);
			return new ConfigNode.Table(List.of(), start);
		}
		TomlParseResult result = Toml.parse(this.runs.text(),
				TomlParseOptions.sourceless().withVersion(TomlVersion.V1_1_0));
		result.errors().forEach(this::report);
		return new TomlTree(this::inFile).table(result, start);
	}

	private void report(TomlParseError error) {
		String message = QUOTED_INPUT.matcher(String.valueOf(error.getMessage()))
			.replaceFirst((quoted) -> (quoted.group(1) != null) ? quoted.group(1) : "Unexpected character, expected");
		message = EARLIER_LINE.matcher(message)
			.replaceFirst((line) -> "defined at line " + this.runs.originalLine(Integer.parseInt(line.group(1))));
		TomlPosition found = error.position();
		Position position = (found != null) ? inFile(found) : this.input.position(1, 1);
		String hint = null;
		if (message.matches("Unexpected end of input, expected [\"']{3}.*")) {
			message = "the string is not closed";
			position = this.input.positionAt(startOfLastText(withLineFeeds(this.input.text())));
		}
		else if (message.matches("Unexpected end of (line|input), expected [\"']+ or .*")) {
			message = "the string is not closed";
		}
		else if (message.equals("Unexpected character, expected a value")) {
			hint = "Text needs quotes in TOML.";
		}
		else if (message.startsWith("Invalid escape")) {
			hint = "Write \\\\ for a backslash, or use single quotes.";
		}
		String reason = message.contains("previously") ? message : StringUtils.uncapitalize(message);
		this.input.error(position,
				message.startsWith("Nesting is too deep") ? Limits.TOO_DEEP : "invalid TOML: " + reason, hint);
	}

	/**
	 * Return the offset of the last string or comment. A multi-line string that is not
	 * closed runs to the end, which is all that tomlj reports.
	 */
	private static int startOfLastText(String text) {
		int start = 0;
		for (int i = 0; i < text.length(); i++) {
			if ("\"'#".indexOf(text.charAt(i)) >= 0) {
				start = i;
				i = TokenCount.endOfText(text, i) - 1;
			}
		}
		return start;
	}

	private Position inFile(TomlPosition position) {
		return this.input.position(this.runs.originalLine(position.line()), position.column());
	}

}
