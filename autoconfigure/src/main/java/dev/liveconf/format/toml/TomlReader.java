package dev.liveconf.format.toml;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.Numbers;
import dev.liveconf.format.reader.TokenCount;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.Limits;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlElement;
import org.tomlj.TomlKeyValue;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;
import org.tomlj.TomlVersion;

import org.springframework.util.StringUtils;

/**
 * Turns tomlj's result into the shared tree.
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
		String text = this.runs.text();
		String excess = TokenCount.excess(text);
		if (excess != null) {
			this.input.error(this.input.position(0, 0), excess, null);
			return new ConfigNode.Table(List.of(), start);
		}
		TomlParseResult result = Toml.parse(text, TomlParseOptions.sourceless().withVersion(TomlVersion.V1_1_0));
		result.errors().forEach(this::report);
		return table(result, start);
	}

	private void report(TomlParseError error) {
		String message = QUOTED_INPUT.matcher(String.valueOf(error.getMessage()))
			.replaceFirst((quoted) -> (quoted.group(1) != null) ? quoted.group(1) : "Unexpected character, expected");
		message = EARLIER_LINE.matcher(message)
			.replaceFirst((line) -> "defined at line " + this.runs.originalLine(Integer.parseInt(line.group(1))));
		String hint = null;
		if (message.matches("Unexpected end of (line|input), expected [\"']+ or .*")) {
			message = "the string is not closed";
		}
		else if (message.equals("Unexpected character, expected a value")) {
			hint = "Text needs quotes in TOML.";
		}
		else if (message.startsWith("Invalid escape")) {
			hint = "Write \\\\ for a backslash, or use single quotes.";
		}
		this.input
			.error(position(error.position(), this.input.position(1, 1)),
					message.startsWith("Nesting is too deep") ? Limits.TOO_DEEP
							: "invalid TOML: "
									+ (message.contains("previously") ? message : StringUtils.uncapitalize(message)),
					hint);
	}

	private ConfigNode.Table table(TomlTable table, Position position) {
		List<ConfigNode.Member> members = new ArrayList<>(table.size());
		for (TomlElement element : table.elements()) {
			if (element instanceof TomlKeyValue pair) {
				ConfigNode node = node(pair.value(), position(pair.position(), position));
				// A header with nothing under it sets nothing, while {} is a value.
				boolean header = pair.value().position() == null || pair.value().position().equals(pair.position());
				if (!(header && node instanceof ConfigNode.Table nested && nested.members().isEmpty())) {
					members.add(new ConfigNode.Member(pair.key(), false, node));
				}
			}
		}
		return new ConfigNode.Table(members, position);
	}

	private ConfigNode node(TomlValue value, Position outer) {
		Position position = position(value.position(), outer);
		Object content = value.get();
		if (content instanceof TomlTable table) {
			return table(table, position);
		}
		if (content instanceof TomlArray array) {
			List<ConfigNode> items = new ArrayList<>(array.size());
			for (int i = 0; i < array.size(); i++) {
				items.add(node(array.entry(i).value(), position));
			}
			return new ConfigNode.Sequence(items, position);
		}
		return new ConfigNode.Value(scalar(content), position);
	}

	/**
	 * Dates and times become ISO text, which Spring converts in any locale.
	 */
	private static Object scalar(Object value) {
		if (value instanceof Long number) {
			return Numbers.narrow(number.longValue());
		}
		if (value instanceof OffsetDateTime time) {
			return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
		}
		if (value instanceof LocalDateTime time) {
			return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
		}
		if (value instanceof LocalTime time) {
			return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
		}
		return (value instanceof LocalDate date) ? date.toString() : value;
	}

	private Position position(@Nullable TomlPosition position, Position fallback) {
		return (position != null) ? this.input.position(this.runs.originalLine(position.line()), position.column())
				: fallback;
	}

}
