package dev.liveconf.model.problem;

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

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.ParsedFileResource;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ExcerptLines;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.SyntaxErrorExcerpts;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Shows a line of a file with a caret. A value appears only if it is known not to be
 * secret: one that no type takes may be a secret under a misspelled key.
 */
final class Excerpts {

	private static final String KEY = "[\"']?[\\p{L}\\p{N}_][\\p{L}\\p{N}_.\\-]{0,80}[\"']?";

	private static final Pattern NEXT_KEY = Pattern.compile("(?:,\\s{0,8}|\\s)" + KEY + "\\s{0,8}[=:]\\s{0,8}$");

	private final EffectiveValues values;

	private final Supplier<Redactor> redactor;

	private final ExcerptLines lines = new ExcerptLines();

	private final SyntaxErrorExcerpts syntaxErrors;

	private final Supplier<Map<ConfigOrigin, Boolean>> visibility = SingletonSupplier.of(this::findVisibility);

	private final Map<ConfigFile, List<DocumentEntry>> entries = new IdentityHashMap<>();

	Excerpts(EffectiveValues values, Supplier<Redactor> redactor) {
		this.values = values;
		this.redactor = redactor;
		this.syntaxErrors = new SyntaxErrorExcerpts(this.lines, SingletonSupplier.of(() -> KeyVocabulary.of(values)),
				redactor);
	}

	/**
	 * Return the line of a value.
	 * @param ordinary whether the caller knows that the value is no secret
	 */
	@Nullable String of(SourceEntry value, boolean ordinary, List<FileError> errors) {
		ConfigOrigin origin = value.origin();
		ParsedFileResource resource = value.resource();
		if (resource == null) {
			return null;
		}
		ConfigFile file = resource.configFile();
		// A line with a syntax error may hold values that the parser never got to.
		if (errors.stream().anyMatch((error) -> error.file() == file && error.origin().line() == origin.line())) {
			return this.syntaxErrors.of(origin);
		}
		String line = this.lines.lineAt(origin);
		if (line == null) {
			return null;
		}
		SortedSet<Integer> columns = new TreeSet<>(Set.of(origin.column()));
		DocumentEntry previous = null;
		for (DocumentEntry entry : this.entries.computeIfAbsent(file, (absent) -> resource.entries())) {
			if (entry.line() == origin.line()) {
				columns.add(entry.origin().column());
			}
			previous = (entry.line() < origin.line()) ? entry : previous;
		}
		String head = line.substring(0, ExcerptLines.offset(line, columns.first()));
		StringBuilder shown = new StringBuilder(mayEndValue(previous, file) ? hide(head) : head);
		int caret = 0;
		for (int column : columns) {
			SortedSet<Integer> later = columns.tailSet(column + 1);
			String part = line.substring(ExcerptLines.offset(line, column),
					later.isEmpty() ? line.length() : ExcerptLines.offset(line, later.first()));
			caret = (column == origin.column()) ? shown.length() : caret;
			boolean visible = this.visibility.get()
				.getOrDefault(ConfigOrigin.in(file, origin.line(), column), ordinary && column == origin.column());
			if (visible) {
				shown.append(this.redactor.get().mask(ExcerptLines.withoutComment(part)));
			}
			else {
				shown.append(later.isEmpty() ? SecretPolicy.MASK : hide(part));
			}
		}
		return ExcerptLines.render(origin.line(), shown.toString(), caret);
	}

	@Nullable String of(FileError error) {
		return this.syntaxErrors.of(error.origin());
	}

	private Map<ConfigOrigin, Boolean> findVisibility() {
		Map<ConfigOrigin, Boolean> visible = new HashMap<>();
		for (EffectiveValue value : this.values.all()) {
			if (value.isSecret() || !value.targets().isEmpty() || value.id().isUnder(BootKeys.LOGGING)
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
		Matcher key = NEXT_KEY.matcher(" " + part)
			.region(Math.max(0, part.length() - 2 * ExcerptLines.WIDTH), part.length() + 1);
		if (!key.find()) {
			return part.isBlank() ? part : SecretPolicy.MASK + " ";
		}
		return part.substring(0, key.start()).isBlank() ? part : SecretPolicy.MASK + key.group();
	}

}
