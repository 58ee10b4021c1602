package dev.liveconf.model.check;

import java.util.Objects;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;

/**
 * Finds placeholders that do not resolve.
 */
final class PlaceholderProblems {

	private static final Pattern VARIABLE = Pattern.compile("[A-Z][A-Z0-9]*_[A-Z0-9_]+");

	private PlaceholderProblems() {
	}

	/**
	 * Find the faults.
	 * @param demanding whether a value that is used must resolve, strict or not
	 */
	static void find(ProblemCollector problems, ReaderIndex readers, boolean demanding) {
		for (EffectiveValue value : problems.values().all()) {
			ResolvedText resolved = value.resolved();
			ResolvedText.Fault fault = (resolved != null) ? resolved.fault() : null;
			if (resolved == null || fault == null || value.isOnlyInAnnotatedSource()
					|| problems.hasUnusableUnder(value.id())) {
				continue;
			}
			ConfigPolicy policy = problems.values().policy();
			boolean used = !value.targets().isEmpty() || readers.wasAsked(value);
			// Whatever reads such a value throws, so a cold start would fail.
			boolean fatal = used && (fault != ResolvedText.Fault.UNRESOLVED || (demanding && !problems.isIncomplete()));
			boolean exempt = policy.ignored().matches(value.id()) || (value.winner().isVariable() && !used)
					|| (fault == ResolvedText.Fault.UNRESOLVED
							&& (problems.mayBeUnread(KeyNames.ofVariable(resolved.culprit()))
									|| isGroupName(resolved.culprit(), problems.values())));
			if (fatal) {
				problems.markUnusable(value.id());
			}
			if (fatal || !exempt) {
				add(problems, value, fault, resolved.culprit(),
						(fatal || policy.strict()) ? Severity.ERROR : Severity.WARNING);
			}
		}
	}

	/**
	 * A regular expression's replacement, as in Spring Cloud Gateway's filters, writes a
	 * named group as a placeholder.
	 */
	private static boolean isGroupName(String name, EffectiveValues values) {
		return values.all().stream().anyMatch((value) -> value.winner().text().contains("(?<" + name + ">"));
	}

	static void add(ProblemCollector problems, EffectiveValue value, ResolvedText.Fault fault, String culprit,
			Severity severity) {
		// In a password, what looks like a placeholder may be part of the password.
		boolean named = !value.isSecret() || value.winner().text().equals("${" + culprit + "}")
				|| VARIABLE.matcher(culprit).matches();
		String placeholder = named ? "${" + culprit + "}" : "a placeholder";
		switch (fault) {
			case UNRESOLVED -> problems.addForAnyKey(severity, value, "refers to " + placeholder + ", which is not set",
					named ? Objects.requireNonNullElse(problems.respelling(culprit),
							"Set " + culprit + ", or give a default: ${" + culprit + ":default}")
							: "Write \\${ for a literal ${.");
			case CIRCULAR ->
				problems.addForAnyKey(severity, value, "refers to " + placeholder + ", which refers to itself", null);
			case TOO_LARGE ->
				problems.addForAnyKey(severity, value, "has placeholders that expand past the limit", null);
		}
	}

}
