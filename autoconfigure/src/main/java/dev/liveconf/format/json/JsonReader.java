package dev.liveconf.format.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.core.text.WrittenNumber;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.NodeCounter;
import dev.liveconf.format.reader.Numbers;
import dev.liveconf.load.source.Limits;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * Turns Jackson's tokens into the shared tree.
 */
final class JsonReader {

	private static final JsonFactory factory = JsonFactory.builder()
		.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
		.disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
		.build();

	/**
	 * What to say for the start or a part of Jackson's messages, which quote the input.
	 */
	private static final List<Map.Entry<String, String>> MESSAGES = List.of(
			Map.entry("end-of-input", "the file ends too early"),
			Map.entry("Illegal unquoted character", "the string is not closed"),
			Map.entry("Unexpected close marker", "this bracket does not match the open one"),
			Map.entry("expecting comma", "expected a comma"), Map.entry("expecting a colon", "expected a colon"),
			Map.entry("expecting double-quote", "expected a key in double quotes"),
			Map.entry("Non-standard token", "NaN and Infinity are not JSON numbers, and need double quotes"),
			Map.entry("escape", "invalid escape sequence"), Map.entry("numeric value", "invalid number"),
			Map.entry("exceeds the maximum", "this token is too long"),
			Map.entry("", "expected a value; text needs double quotes"));

	private final ConfigInput input;

	private final JsonParser parser;

	private final NodeCounter nodes = new NodeCounter(2 * Limits.VALUES);

	JsonReader(ConfigInput input) {
		this.input = input;
		this.parser = parser(input.text());
	}

	static JsonParser parser(String text) {
		return factory.createParser(ObjectReadContext.empty(), text.toCharArray());
	}

	ConfigNode.Table read() {
		ConfigNode.Table root = new ConfigNode.Table(new ArrayList<>(), this.input.position(1, 1));
		try (this.parser) {
			JsonToken first = this.parser.nextToken();
			if (first != null && first != JsonToken.START_OBJECT) {
				this.input.error(position(), "a JSON config file must hold one object", null);
			}
			else if (first != null) {
				fill(root, 1);
				if (this.parser.nextToken() != null) {
					this.input.error(position(), "invalid JSON: there is more after the closing brace", null);
				}
			}
		}
		catch (JacksonException ex) {
			report(ex);
		}
		catch (LimitException ex) {
			this.input.error(position(), String.valueOf(ex.getMessage()), null);
			root.members().clear();
		}
		return root;
	}

	private void report(JacksonException failure) {
		String original = String.valueOf(failure.getOriginalMessage());
		String message = MESSAGES.stream()
			.filter((known) -> original.contains(known.getKey()))
			.findFirst()
			.orElseThrow()
			.getValue();
		TokenStreamLocation location = (failure.getLocation() != null) ? failure.getLocation()
				: this.parser.currentLocation();
		this.input.error(this.input.positionAt((int) Math.max(0, location.getCharOffset())), "invalid JSON: " + message,
				null);
	}

	/**
	 * Read the members of an object. Each container joins its parent before it is filled,
	 * so that what precedes an error is kept.
	 */
	private void fill(ConfigNode.Table table, int depth) {
		Map<String, Position> seen = new HashMap<>();
		for (String key = this.parser.nextName(); key != null; key = this.parser.nextName()) {
			this.parser.nextToken();
			ConfigNode node = start(depth);
			Position first = seen.putIfAbsent(key, node.position());
			if (first == null) {
				table.members().add(new ConfigNode.Member(key, true, node));
			}
			else {
				this.input.error(node.position(),
						key + " is set twice, on lines " + first.line() + " and " + node.position().line(), null);
			}
			fill(node, depth + 1);
		}
	}

	private void fill(ConfigNode node, int depth) {
		if (node instanceof ConfigNode.Table table) {
			fill(table, depth);
		}
		else if (node instanceof ConfigNode.Sequence list) {
			while (this.parser.nextToken() != JsonToken.END_ARRAY) {
				ConfigNode item = start(depth);
				list.items().add(item);
				fill(item, depth + 1);
			}
		}
	}

	private ConfigNode start(int depth) {
		String excess = this.nodes.add(depth);
		if (excess != null) {
			throw new LimitException(excess);
		}
		Position position = position();
		return switch (this.parser.currentToken()) {
			case START_OBJECT -> new ConfigNode.Table(new ArrayList<>(), position);
			case START_ARRAY -> new ConfigNode.Sequence(new ArrayList<>(), position);
			case VALUE_NUMBER_INT ->
				new ConfigNode.Value(WrittenNumber.of(this.parser.getString(), this.parser.getNumberValue()), position);
			case VALUE_NUMBER_FLOAT -> new ConfigNode.Value(decimal(), position);
			case VALUE_TRUE, VALUE_FALSE -> new ConfigNode.Value(this.parser.getBooleanValue(), position);
			case VALUE_NULL -> new ConfigNode.Value("", position);
			default -> new ConfigNode.Value(this.parser.getString(), position);
		};
	}

	private Object decimal() {
		try {
			return WrittenNumber.of(this.parser.getString(), Numbers.narrow(new BigDecimal(this.parser.getString())));
		}
		catch (NumberFormatException | ArithmeticException ex) {
			// The exponent is too large for any Java number.
			return this.parser.getString();
		}
	}

	private Position position() {
		return this.input.positionAt((int) this.parser.currentTokenLocation().getCharOffset());
	}

	private static final class LimitException extends RuntimeException {

		LimitException(String message) {
			super(message);
		}

	}

}
