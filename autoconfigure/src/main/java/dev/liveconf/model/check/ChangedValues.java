package dev.liveconf.model.check;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values that load and bind without an error, but not as what their author
 * wrote.
 */
final class ChangedValues {

	/**
	 * An unquoted value, after any YAML anchor or tag.
	 */
	private static final Pattern TOKEN = Pattern.compile("(?:[&!]\\S*+\\s++)*+([^\\s,\\]}#]++)");

	private static final Pattern SHELL_FORM = Pattern.compile("(?<!\\\\)\\$\\{([\\w.-]{1,200}+):([?=]|[-+](?=[a-z/]))");

	private static final Pattern OCTAL = Pattern.compile("[-+]?0[\\d_]+");

	private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d*\\.\\d+");

	private static final Set<Class<?>> TEXTS = Set.of(String.class, CharSequence.class, char[].class, Secret.class);

	private static final Set<Class<?>> WHOLE = Set.of(Byte.class, Short.class, Integer.class, Long.class,
			BigInteger.class);

	private final ProblemCollector problems;

	private final ValueUses uses;

	private final Severity severity;

	private ChangedValues(ProblemCollector problems, ValueUses uses) {
		this.problems = problems;
		this.uses = uses;
		this.severity = problems.values().policy().severity();
	}

	static void find(ProblemCollector problems, ValueUses uses) {
		ChangedValues finder = new ChangedValues(problems, uses);
		for (EffectiveValue value : problems.values().all()) {
			Object loaded = value.winner().value();
			if (value.resolved() != null) {
				finder.checkDefaults(value);
			}
			boolean typed = loaded instanceof Number || loaded instanceof Boolean;
			if ((typed || value.winner().isAppended()) && !problems.values().policy().ignored().matches(value.id())) {
				finder.checkList(value);
				if (typed && loaded != null) {
					finder.checkConversion(value, loaded);
				}
			}
		}
	}

	/**
	 * This is only a guess, so it is never an error.
	 */
	private void checkDefaults(EffectiveValue value) {
		Matcher shell = SHELL_FORM.matcher(value.winner().text());
		while (shell.find()) {
			boolean suspect = value.winner().isVariable() || shell.group(1).matches("[A-Z0-9_]+");
			if (suspect && this.problems.values().stack().lookUp(shell.group(1)) == null
					&& !this.problems.values().policy().ignored().matches(value.id())) {
				this.problems.addForAnyKey(Severity.WARNING, value,
						"has a default that starts with " + shell.group(2) + ", which Spring takes as part of it",
						"Spring's form is ${name:default}. Docker Compose's forms work only in .env, with a name of letters, digits and _.");
			}
		}
	}

	private void checkList(EffectiveValue value) {
		SourceEntry entry = value.winner();
		KeyId list = entry.listId();
		SourceEntry replaced = (entry.isAppended() && list != null && value.id().equals(list.firstItem()))
				? this.problems.values().stack().replacedBy(entry) : null;
		if (replaced != null) {
			this.problems.addForAnyKey(this.severity, value,
					"replaces the list at " + replaced.origin() + ", and does not add to it",
					"Only a list that starts in the same file and table can be added to. Write all of its items here.");
		}
	}

	private void checkConversion(EffectiveValue value, Object loaded) {
		List<ValueUses.Use> uses = new ArrayList<>(this.uses.bound(value));
		String written = writtenText(value);
		// Finding the other uses is costly, and few values need it.
		if (written != null && !written.equals(loaded.toString())) {
			uses.addAll(this.uses.throughPlaceholders(value));
		}
		for (ValueUses.Use use : uses) {
			Class<?> type = use.valueClass();
			String result = changed(written, loaded, type);
			if (result != null && !this.problems.hasUnusableUnder(value.id())) {
				report(value, Objects.requireNonNullElse(written, value.text()), result,
						TEXTS.contains(type) || type == BigDecimal.class);
				return;
			}
		}
	}

	/**
	 * Return what a value becomes in a type, if that is not what was written.
	 */
	private static @Nullable String changed(@Nullable String written, Object loaded, Class<?> type) {
		boolean numeric = Number.class.isAssignableFrom(type) && loaded instanceof Number;
		String text = loaded.toString();
		if (!numeric && !TEXTS.contains(type)) {
			return (written != null && OCTAL.matcher(written).matches() && !isSameNumber(written, text)) ? text : null;
		}
		if (WHOLE.contains(type) && loaded instanceof Number number && !isSameNumber(text, number.longValue() + "")
				&& !(loaded instanceof BigInteger)) {
			return (type == BigInteger.class && loaded instanceof BigDecimal exact && exact.scale() <= 0) ? null
					: number.longValue() + "";
		}
		if (written == null || written.equalsIgnoreCase(text)) {
			return null;
		}
		boolean misread = OCTAL.matcher(written).matches()
				|| (type == BigDecimal.class && DECIMAL.matcher(written).matches());
		return (!numeric || (misread && !isSameNumber(written.replace("_", ""), text))) ? text : null;
	}

	private static boolean isSameNumber(String one, String other) {
		try {
			return new BigDecimal(one).compareTo(new BigDecimal(other)) == 0;
		}
		catch (NumberFormatException ex) {
			return false;
		}
	}

	/**
	 * Return a number or boolean as its file has it, unless its format has kept that.
	 */
	private static @Nullable String writtenText(EffectiveValue value) {
		ConfigOrigin origin = value.winner().origin();
		ConfigFile file = origin.file();
		if (file == null || !losesText(file)) {
			return null;
		}
		Matcher token = TOKEN.matcher(origin.restOfLine());
		return token.lookingAt() ? token.group(1) : null;
	}

	private static boolean losesText(ConfigFile file) {
		BuiltInFormat format = FileFormats.of(file);
		return format != null && format.losesNumberText();
	}

	private void report(EffectiveValue value, String written, String result, boolean quotesHelp) {
		if (value.isSecret()) {
			this.problems.add(this.severity, value, "becomes another value, since it has no quotes",
					"Put it in quotes.");
			return;
		}
		String hint = quotesHelp ? "Put it in quotes, or write " + result + " if you mean that."
				: "Write a whole number, without a leading zero.";
		this.problems.add(this.severity, value, "is written " + written + ", but becomes " + result, hint);
	}

}
