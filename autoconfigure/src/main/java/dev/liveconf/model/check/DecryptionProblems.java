package dev.liveconf.model.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.secret.CipherMarks;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.SourceEntry;

/**
 * Finds cipher text that cannot be decrypted, or that nothing decrypts.
 */
final class DecryptionProblems {

	private DecryptionProblems() {
	}

	static void find(ProblemCollector problems, ReaderIndex readers) {
		findUndecryptable(problems, readers);
		findStillEncrypted(problems);
	}

	/**
	 * It is an error if it is new or something reads it. Start-up gets past one that
	 * nothing reads.
	 */
	private static void findUndecryptable(ProblemCollector problems, ReaderIndex readers) {
		for (EffectiveValue value : problems.values().all()) {
			if (value.winner().isUndecryptable()) {
				EffectiveValue former = problems.running().get(value.id());
				boolean known = former != null && former.winner().isUndecryptable()
						&& former.text().equals(value.text());
				boolean fatal = !known || !value.targets().isEmpty() || readers.wasAsked(value);
				problems.markUnusable(value.id());
				problems.addForAnyKey(fatal ? Severity.ERROR : Severity.WARNING, value, "cannot be decrypted",
						"Encrypt it again with this application's key.");
			}
		}
	}

	/**
	 * A reload must never bring such a value in. A tool encrypts many values of a file,
	 * so the first stands for the rest.
	 */
	private static void findStillEncrypted(ProblemCollector problems) {
		ConfigPolicy policy = problems.values().policy();
		Map<String, List<EffectiveValue>> bySource = new HashMap<>();
		for (EffectiveValue value : problems.values().all()) {
			if (isStillEncrypted(value) && !policy.ignored().matches(value.id())) {
				bySource.computeIfAbsent(value.winner().origin().label(), (label) -> new ArrayList<>()).add(value);
			}
		}
		for (List<EffectiveValue> values : bySource.values()) {
			values.sort(Comparator.comparing((value) -> value.winner().origin(), ConfigOrigin.FILE_ORDER));
			List<EffectiveValue> broughtIn = values.stream()
				.filter((value) -> !ConfigDifference.isSame(value, problems.running().get(value.id())))
				.toList();
			if (broughtIn.isEmpty()) {
				report(values, policy.severity(), problems);
			}
			else {
				report(broughtIn, Severity.ERROR, problems);
			}
		}
	}

	private static boolean isStillEncrypted(EffectiveValue value) {
		SourceEntry entry = value.winner();
		if (entry.isUndecryptable() || CipherMarks.toolOf(entry.text()) == null) {
			return false;
		}
		// A file that is encrypted as a whole has a problem of its own.
		ConfigFile file = entry.origin().file();
		return file == null || file.encryptionError() == null;
	}

	private static void report(List<EffectiveValue> values, Severity severity, ProblemCollector problems) {
		if (severity == Severity.ERROR) {
			values.forEach((value) -> problems.markUnusable(value.id()));
		}
		EffectiveValue first = values.get(0);
		String more = (values.size() > 1) ? ", like " + (values.size() - 1) + " more in this file" : "";
		problems.addForAnyKey(severity, first,
				"is still encrypted with " + CipherMarks.toolOf(first.winner().text()) + more,
				"Decrypt it first. If the application does that itself, list the key in " + ConfigPolicy.IGNORE + ".");
	}

}
