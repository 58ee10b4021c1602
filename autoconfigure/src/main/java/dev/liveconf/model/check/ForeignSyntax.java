package dev.liveconf.model.check;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.BootKeys;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ExcerptLines;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.SourceEntry;

import org.springframework.boot.convert.DurationUnit;

/**
 * Finds values that are written as another tool or format would read them: a list in
 * brackets, quotes that stay, a Windows path, a {@code null} that is meant to clear a
 * table, or a bare number that is meant as seconds.
 * <p>
 * Each check looks at the loaded text first, since few values get past that.
 */
final class ForeignSyntax {

	private static final String QUOTED = "(?:\\\\?\"[^\"]*+\"|'[^']*+'|`[^`]*+`|\u201C[^\u201D]*+\u201D|\u2018[^\u2019]*+\u2019)";

	private static final String QUOTED_ITEMS = QUOTED + "(?:[\\s,]++" + QUOTED + ")*+,?";

	/**
	 * Bare items in brackets. An IPv6 address or a character class such as {@code [a-z]}
	 * is none.
	 */
	private static final String BARE_ITEMS = "[^\\[\\],]++(?:,[^\\[\\],]*+)++|[\\w./@]{2}[\\w./@-]*+|";

	private static final Pattern LIST = Pattern.compile("[\"']?(?:\\[\\s*+(?:" + QUOTED_ITEMS + "|" + BARE_ITEMS
			+ ")\\s*+]|[({]\\s*+" + QUOTED_ITEMS + "\\s*+[)}])[\"']?|" + QUOTED + "(?:\\s*+,\\s*+" + QUOTED + ")++");

	private static final Pattern OTHER_QUOTES = Pattern
		.compile("`[^`]*+`|\u201C[^\u201D]*+\u201D|\u2018[^\u2019]*+\u2019");

	private static final Pattern WINDOWS_PATH = Pattern
		.compile("[\"']?(?:(?:file:/*)?[A-Za-z]\\\\?:|\\.{1,2}|%\\w+%|\\\\\\\\[\\w.-]+)\\\\");

	private static final Pattern LOADED_PATH = Pattern.compile("(?:file:/*)?[A-Za-z]:|[.%\\\\]");

	/** A backslash that is not doubled, and the letter after it. */
	private static final Pattern ESCAPE = Pattern.compile("(?<!\\\\)(?:\\\\\\\\)*+(\\\\(?!u\\p{XDigit}{4})\\w)");

	private static final Pattern NOTHING = Pattern.compile("null\\b|~|\\{\\s*}");

	private static final Pattern OPTION_WITHOUT_PREFIX = Pattern
		.compile("(?:^|[,;])(?![^,;]*liveconf:)[^,;]*\\[(secret|select|mount|sections|repeated)=");

	private static final Pattern WHOLE_NUMBER = Pattern.compile("[1-9]\\d*");

	private final ProblemCollector problems;

	private final ValueUses uses;

	private final ReaderIndex readers;

	private final Severity severity;

	private ForeignSyntax(ProblemCollector problems, ValueUses uses, ReaderIndex readers) {
		this.problems = problems;
		this.uses = uses;
		this.readers = readers;
		this.severity = problems.values().policy().severity();
	}

	static void find(ProblemCollector problems, ValueUses uses, ReaderIndex readers) {
		ForeignSyntax finder = new ForeignSyntax(problems, uses, readers);
		for (EffectiveValue value : problems.values().all()) {
			if (!value.isOnlyInAnnotatedSource() && !problems.values().policy().ignored().matches(value.id())) {
				finder.check(value, value.winner().text());
			}
			if (value.id().isUnder(BootKeys.CONFIG)) {
				finder.checkImportOptions(value);
			}
		}
	}

	private void check(EffectiveValue value, String text) {
		if (value.winner().written().startsWith("\u00A0")) {
			this.problems.addForAnyKey(this.severity, value, "is indented with no-break spaces, so it is in no table",
					"Replace them with ordinary spaces.");
		}
		else if (text.isEmpty()) {
			checkClearing(value);
		}
		else if (Character.isDigit(text.charAt(0))) {
			checkUnit(value, text);
		}
		else if (!Character.isLetter(text.charAt(0)) && LIST.matcher(text).matches()) {
			checkList(value);
		}
		else if (!Character.isLetter(text.charAt(0)) && OTHER_QUOTES.matcher(text).matches()) {
			checkQuotes(value, text);
		}
		else if (text.length() > 1 && text.startsWith("\"") && text.indexOf('"', 1) == text.length() - 1) {
			checkDoubleQuotes(value, text);
		}
		else if (LOADED_PATH.matcher(text).lookingAt()) {
			checkPath(value, text);
		}
	}

	private List<ValueUses.Use> usesOf(EffectiveValue value) {
		if (!value.targets().isEmpty()) {
			return this.uses.bound(value);
		}
		boolean mayBeRead = !this.readers.isComplete() || this.readers.wasAsked(value);
		return mayBeRead ? this.uses.throughPlaceholders(value) : List.of();
	}

	private void checkList(EffectiveValue value) {
		if (usesOf(value).stream().anyMatch((use) -> use.shape().kind() == TypeShape.Kind.LIST)) {
			this.problems.add(this.severity, value,
					"is text that is split at its commas, so its brackets and quotes stay in the items",
					"Write the items alone, as in a,b. For an empty list, write nothing.");
		}
	}

	private void checkQuotes(EffectiveValue value, String text) {
		// Inside the format's own quotes, they are meant to stay.
		if (value.winner().origin().restOfLine().startsWith(text.substring(0, 1)) && !usesOf(value).isEmpty()) {
			String marks = text.startsWith("`") ? "backticks" : "typographic quotes";
			this.problems.add(this.severity, value, "is in " + marks + ", which stay part of the value",
					"Remove them.");
		}
	}

	/**
	 * A properties file has no quotes. An entity tag has them on purpose, so this is
	 * never an error.
	 */
	private void checkDoubleQuotes(EffectiveValue value, String text) {
		if (value.winner().origin().restOfLine().equals(text) && !usesOf(value).isEmpty()
				&& !this.problems.hasUnusableUnder(value.id())) {
			this.problems.add(Severity.WARNING, value, "is in quotes, which stay part of the value in this format",
					"Remove them.");
		}
	}

	private void checkPath(EffectiveValue value, String text) {
		ConfigOrigin origin = value.winner().origin();
		String written = ExcerptLines.withoutComment(origin.restOfLine());
		boolean changed = WINDOWS_PATH.matcher(written).lookingAt()
				&& ESCAPE.matcher(written).results().anyMatch((escape) -> !text.contains(escape.group(1)));
		if (changed) {
			BuiltInFormat format = FileFormats.of(Objects.requireNonNull(origin.file()));
			boolean quotesHelp = format != null && format.hasLiteralQuotes();
			this.problems.addForAnyKey(this.severity, value,
					"looks like a Windows path, but a backslash in it is read as an escape",
					quotesHelp ? "Put it in single quotes." : "Double each backslash.");
		}
	}

	/**
	 * Boot passes over an option that it does not know. Each file's imports apply, so
	 * those that seem overridden count too.
	 */
	private void checkImportOptions(EffectiveValue value) {
		for (SourceEntry entry : Stream.concat(Stream.of(value.winner()), value.overridden().stream()).toList()) {
			Matcher option = OPTION_WITHOUT_PREFIX.matcher(entry.text());
			if (option.find()) {
				this.problems.add(this.severity, entry.origin(), entry.written(),
						entry.written() + " has the option [" + option.group(1)
								+ "=...], which only a liveconf: import takes",
						"Put liveconf: before the file's name.");
			}
		}
	}

	private void checkClearing(EffectiveValue value) {
		List<EffectiveValue> table = this.problems.values().inBindingOrder(value.id());
		int lower = table.indexOf(value) + 1;
		if (lower < table.size() && NOTHING.matcher(value.winner().origin().restOfLine()).lookingAt()) {
			this.problems.add(this.severity, value,
					"does not clear the table, so its keys at " + table.get(lower).winner().origin() + " still apply",
					"Spring merges the tables of all sources. Move those keys to the profiles that need them.");
		}
	}

	/**
	 * Milliseconds may be what is meant, so this is never an error.
	 */
	private void checkUnit(EffectiveValue value, String text) {
		if (!WHOLE_NUMBER.matcher(text).matches()) {
			return;
		}
		for (ValueUses.Use use : usesOf(value)) {
			boolean noUnit = use.valueClass() == Duration.class
					&& use.annotations().stream().noneMatch(DurationUnit.class::isInstance);
			if (noUnit && !value.isSecret() && use.beanName() != null
					&& this.readers.application().declares(use.beanName())) {
				this.problems.add(Severity.WARNING, value, "has no unit, so it is " + text + " milliseconds",
						"Write " + text + "ms or " + text + "s, or declare the unit with @DurationUnit.");
				return;
			}
		}
	}

}
