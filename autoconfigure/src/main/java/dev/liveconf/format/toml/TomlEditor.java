package dev.liveconf.format.toml;

import java.time.temporal.Temporal;
import java.util.List;
import java.util.Objects;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.text.TextEdits;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import org.jspecify.annotations.Nullable;
import org.tomlj.MutableTomlArray;
import org.tomlj.MutableTomlEntry;
import org.tomlj.MutableTomlTable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;
import org.tomlj.TomlVersion;
import org.tomlj.TomlWriteOptions;

/**
 * Edits TOML with tomlj, which writes back all that it did not change as it was.
 */
final class TomlEditor implements DocumentEditor {

	private static final int MAX_VALUE_LINES = 200;

	private final boolean carriageReturns;

	private final String newline;

	private final CommentRuns runs;

	private final TomlParseResult root;

	TomlEditor(String text) {
		this.newline = TextEdits.newline(text);
		this.carriageReturns = this.newline.equals("\r");
		this.runs = new CommentRuns(this.carriageReturns ? text.replace('\r', '\n') : text);
		this.root = Toml.parse(this.runs.text(), TomlVersion.V1_1_0);
	}

	@Override
	public String replace(Document document, DocumentEntry entry, Object value) {
		KeyPath path = document.branch().resolve(entry.path().steps());
		Object parent = find(path.parent());
		MutableTomlEntry tomlEntry = (parent instanceof MutableTomlArray array) ? array.entry(path.lastIndex())
				: ((MutableTomlTable) parent).entry(List.of(path.lastKey()));
		TomlValue old = Objects.requireNonNull(tomlEntry).value();
		tomlEntry.setValue(inNotationOf(old, value));
		return text();
	}

	private static Object inNotationOf(TomlValue old, Object value) {
		if (value instanceof Long number && old.get() instanceof Long) {
			return TomlValue.inNotationOf(old, number);
		}
		if (value instanceof String text && old.get() instanceof String) {
			return TomlValue.inNotationOf(old, text);
		}
		boolean dated = old.get() instanceof Temporal && value.toString().matches("\\d{2,4}[-:][\\d:.TZ+-]+");
		return (dated && !Toml.parse("v=" + value).hasErrors()) ? TomlValue.parse(value.toString()) : value;
	}

	@Override
	public String add(Document document, KeyPath key, Object value) {
		List<KeyPath> steps = document.branch().resolve(key.steps()).steps();
		Object container = this.root;
		int depth = 0;
		while (depth < steps.size() - 1 && child(container, steps.get(depth)) != null) {
			container = Objects.requireNonNull(child(container, steps.get(depth++)));
		}
		Object content = value;
		for (int i = steps.size() - 1; i > depth; i--) {
			content = steps.get(i).endsInIndex() ? MutableTomlArray.createInline().add(content)
					: MutableTomlTable.create().set(List.of(steps.get(i).lastKey()), content);
		}
		if (container instanceof MutableTomlTable table && child(table, steps.get(depth)) == null) {
			table.set(List.of(steps.get(depth).lastKey()), content);
		}
		else if (container instanceof MutableTomlArray array && steps.get(depth).lastIndex() == array.size()) {
			array.add(content);
		}
		else {
			throw new UnsafeException("TOML cannot hold it beside what the file has there");
		}
		return text();
	}

	@Override
	public String remove(Document document, KeyPath key, List<DocumentEntry> entries) {
		KeyPath path = document.branch().resolve(key.steps());
		Object parent = find(path.parent());
		if (parent instanceof MutableTomlArray array) {
			array.remove(path.lastIndex());
			return text();
		}
		MutableTomlTable table = (MutableTomlTable) parent;
		String without = withoutLines(Objects.requireNonNull(table.entry(List.of(path.lastKey()))).position(), entries);
		if (without != null) {
			return restore(without);
		}
		table.remove(List.of(path.lastKey()));
		return text();
	}

	/**
	 * Take out a key that has lines of its own. tomlj would take the comment above it
	 * too.
	 */
	private @Nullable String withoutLines(@Nullable TomlPosition position, List<DocumentEntry> entries) {
		String text = this.runs.text();
		int start = 0;
		for (int line = 1; position != null && line < position.line(); line++) {
			start = TextOffsets.nextLine(text, start);
		}
		if (position == null || TextOffsets.skipSpaces(text, start) != start + position.column() - 1
				|| text.startsWith("[", start + position.column() - 1)) {
			return null;
		}
		int end = start;
		for (int line = position.line(); end < text.length() && line < position.line() + MAX_VALUE_LINES; line++) {
			end = TextOffsets.nextLine(text, end);
			if (!Toml.parse(text.substring(start, end), TomlVersion.V1_1_0).hasErrors()) {
				int last = this.runs.originalLine(line);
				return entries.stream().allMatch((entry) -> entry.line() <= last)
						? TextEdits.splice(text, start, end, "") : null;
			}
		}
		return null;
	}

	private Object find(KeyPath path) {
		Object found = this.root;
		for (KeyPath step : path.steps()) {
			found = child(found, step);
			if (found == null) {
				throw new UnsafeException("its table cannot be found");
			}
		}
		return found;
	}

	private static @Nullable Object child(Object container, KeyPath step) {
		if (container instanceof TomlArray array) {
			return (step.endsInIndex() && step.lastIndex() < array.size()) ? array.get(step.lastIndex()) : null;
		}
		if (!(container instanceof TomlTable table)) {
			return null;
		}
		String key = table.contains(List.of(step.lastKey())) ? step.lastKey()
				: table.keySet()
					.stream()
					.filter((written) -> DocumentEditor.match(KeyPath.ROOT.key(written), List.of(step)) > 0)
					.findFirst()
					.orElse(step.lastKey());
		return table.get(List.of(key));
	}

	private String text() {
		return restore(this.root
			.toToml(TomlWriteOptions.defaults().withLineSeparator(this.carriageReturns ? "\n" : this.newline)));
	}

	private String restore(String folded) {
		String text = this.runs.unfold(folded);
		return this.carriageReturns ? text.replace('\n', '\r') : text;
	}

}
