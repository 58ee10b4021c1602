package dev.liveconf.format.json;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.FlowEdits;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.ValueSpan;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * Edits JSON.
 */
final class JsonEditor implements DocumentEditor {

	private final String text;

	private final ValueSpan root;

	JsonEditor(String text) {
		boolean empty;
		try (JsonParser probe = JsonReader.parser(text)) {
			empty = probe.nextToken() == null;
		}
		this.text = empty ? TextEdits.insertLines(text, text.length(), "{}") : text;
		try (JsonParser parser = JsonReader.parser(this.text)) {
			parser.nextToken();
			this.root = read(parser, KeyPath.ROOT, start(parser));
		}
	}

	private static ValueSpan read(JsonParser parser, KeyPath key, int keyStart) {
		int start = start(parser);
		JsonToken token = parser.currentToken();
		List<ValueSpan> children = new ArrayList<>();
		while (token.isStructStart() && !parser.nextToken().isStructEnd()) {
			int childStart = start(parser);
			KeyPath childKey = (token == JsonToken.START_OBJECT) ? KeyPath.parse(parser.currentName())
					: KeyPath.ROOT.index(children.size());
			if (token == JsonToken.START_OBJECT) {
				parser.nextToken();
			}
			children.add(read(parser, childKey, childStart));
		}
		int length = parser.getString().length();
		int end = (token == JsonToken.VALUE_STRING) ? (int) parser.currentLocation().getCharOffset()
				: start(parser) + length;
		ValueSpan.Kind kind = switch (token) {
			case START_OBJECT -> ValueSpan.Kind.BRACES;
			case START_ARRAY -> ValueSpan.Kind.BRACKETS;
			default -> ValueSpan.Kind.SCALAR;
		};
		return new ValueSpan(key, keyStart, start, end, kind, children, false);
	}

	private static int start(JsonParser parser) {
		return (int) parser.currentTokenLocation().getCharOffset();
	}

	@Override
	public String replace(Document document, DocumentEntry entry, Object value) {
		ValueSpan span = route(document, entry.path(), true).last();
		return TextEdits.splice(this.text, span.start(), span.end(), Quoting.literal(value));
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		ValueSpan.Route route = route(document, key, false);
		if (route.rest().isEmpty()) {
			throw new UnsafeException("the file has keys under it");
		}
		return FlowEdits.add(this.text, route.last(), route.rest(), Quoting.literal(value));
	}

	@Override
	public String remove(Document document, KeyPath key, List<DocumentEntry> entries) {
		List<ValueSpan> spans = route(document, key, entries.get(0).path() == key).spans();
		if (spans.size() < 2) {
			throw new UnsafeException("it is spread over several keys");
		}
		return FlowEdits.remove(this.text, spans.get(spans.size() - 2), spans.get(spans.size() - 1));
	}

	private ValueSpan.Route route(Document document, KeyPath key, boolean toValue) {
		return this.root.route(document.branch().resolve(key.steps()).steps(), toValue);
	}

}
