package dev.liveconf.model.problem;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;
import dev.liveconf.source.DocumentEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Shows a line of a file with a caret. A value appears only if it is known not to be
 * secret: one that no type takes may be a secret under a misspelled key.
 */
final class Excerpts {

	private static final int WIDTH = 100;

	private static final int MAX_EXCERPTS = 200;

	private static final String KEY = "[\"']?[\\p{L}\\p{N}_][\\p{L}\\p{N}_.\\-]{0,80}[\"']?";

	private static final Pattern NEXT_KEY = Pattern.compile("(?:,\\s{0,8}|\\s)" + KEY + "\\s{0,8}[=:]\\s{0,8}$");

	private static final Pattern COMMENT = Pattern.compile("\\s(?:#|;|//|/\\*|<!--)");

	private final EffectiveValues values;

	private final Supplier<Redactor> redactor;

	private final UnparsedLines unparsed;

	private final Supplier<Map<ConfigOrigin, Boolean>> visibility = SingletonSupplier.of(this::findVisibility);

	private final Map<ConfigFile, List<DocumentEntry>> entries = new IdentityHashMap<>();

	private int count;

	Excerpts(EffectiveValues values, Supplier<Redactor> redactor) {
		this.values = values;
		this.redactor = redactor;
		this.unparsed = new UnparsedLines(values);
	}

	@Nullable String of(ConfigOrigin origin) {
		ConfigFile file = origin.file();
		String line = lineAt(origin);
		if (file == null || line == null) {
			return null;
		}
		SortedSet<Integer> columns = new TreeSet<>(Set.of(origin.column()));
		DocumentEntry previous = null;
		for (DocumentEntry entry : this.entries.computeIfAbsent(file, Excerpts::inOrder)) {
			if (entry.line() == origin.line()) {
				columns.add(entry.column());
			}
			previous = (entry.line() < origin.line()) ? entry : previous;
		}
		// A line with a syntax error may hold values that the parser never got to.
		if (file.errors().stream().anyMatch((error) -> error.line() == origin.line())) {
			return ofUnparsed(origin);
		}
		String head = line.substring(0, offset(line, columns.first()));
		StringBuilder shown = new StringBuilder(mayEndValue(previous, file) ? hide(head) : head);
		int caret = 0;
		for (int column : columns) {
			SortedSet<Integer> later = columns.tailSet(column + 1);
			String part = line.substring(offset(line, column),
					later.isEmpty() ? line.length() : offset(line, later.first()));
			caret = (column == origin.column()) ? shown.length() : caret;
			boolean visible = this.visibility.get().getOrDefault(ConfigOrigin.in(file, origin.line(), column), false);
			if (visible) {
				shown.append(this.redactor.get().redact(withoutComment(part)));
			}
			else {
				shown.append(later.isEmpty() ? SecretPolicy.MASK : hide(part));
			}
		}
		return render(origin.line(), shown.toString(), caret);
	}

	@Nullable String ofUnparsed(ConfigOrigin origin) {
		ConfigFile file = origin.file();
		String line = lineAt(origin);
		if (file == null || line == null || line.isBlank()) {
			return null;
		}
		int safe = this.unparsed.safeLength(file, origin.line());
		String shown = (safe < line.length()) ? line.substring(0, safe) + SecretPolicy.MASK : withoutComment(line);
		return render(origin.line(), this.redactor.get().redact(shown), Math.min(offset(line, origin.column()), safe));
	}

	private @Nullable String lineAt(ConfigOrigin origin) {
		ConfigFile file = origin.file();
		if (file == null || origin.line() < 1 || origin.line() > file.lines().size() || ++this.count > MAX_EXCERPTS) {
			return null;
		}
		return file.lines().get(origin.line() - 1);
	}

	private static List<DocumentEntry> inOrder(ConfigFile file) {
		return file.documents()
			.stream()
			.flatMap((document) -> document.entries().stream())
			.sorted(Comparator.comparingInt(DocumentEntry::line).thenComparingInt(DocumentEntry::column))
			.toList();
	}

	private Map<ConfigOrigin, Boolean> findVisibility() {
		Map<ConfigOrigin, Boolean> visible = new HashMap<>();
		for (EffectiveValue value : this.values.all()) {
			if (value.isSecret() || !value.targets().isEmpty() || value.id().startsWith("logging.")
					|| ConfigPolicy.takes(value.id())) {
				visible.merge(value.winner().origin(), !value.isSecret(), Boolean::logicalAnd);
			}
		}
		return visible;
	}

	/**
	 * Return whether a value on an earlier line may run on into this one.
	 */
	private static boolean mayEndValue(@Nullable DocumentEntry previous, ConfigFile file) {
		return previous != null && previous.value() instanceof String text && previous.line() >= 1
				&& previous.line() <= file.lines().size() && !file.lines().get(previous.line() - 1).contains(text);
	}

	/**
	 * Hide the text before a value, but for that value's key.
	 */
	private static String hide(String part) {
		Matcher key = NEXT_KEY.matcher(" " + part).region(Math.max(0, part.length() - 2 * WIDTH), part.length() + 1);
		if (!key.find()) {
			return part.isBlank() ? part : SecretPolicy.MASK + " ";
		}
		return part.substring(0, key.start()).isBlank() ? part : SecretPolicy.MASK + key.group();
	}

	private static String withoutComment(String text) {
		Matcher comment = COMMENT.matcher(text);
		return comment.find() ? text.substring(0, comment.start()).stripTrailing() : text;
	}

	private static int offset(String line, int column) {
		return line.offsetByCodePoints(0, Math.min(Math.max(column - 1, 0), line.codePointCount(0, line.length())));
	}

	private static String render(int number, String line, int caret) {
		int at = Math.min(caret, line.length());
		int from = (line.length() > WIDTH) ? Math.max(0, at - WIDTH / 2) : 0;
		int to = Math.min(line.length(), from + WIDTH);
		String before = ((from > 0) ? "..." : "") + line.substring(from, at);
		StringBuilder text = new StringBuilder(before + line.substring(at, to) + ((to < line.length()) ? "..." : ""));
		for (int i = 0; i < text.length(); i++) {
			text.setCharAt(i, Printable.isControl(text.charAt(i)) ? ' ' : text.charAt(i));
		}
		String gutter = " ".repeat(Math.max(0, 5 - Integer.toString(number).length())) + number;
		return gutter + " | " + text.toString().stripTrailing() + "\n" + " ".repeat(gutter.length()) + " | "
				+ " ".repeat(before.codePointCount(0, before.length())) + "^";
	}

}
