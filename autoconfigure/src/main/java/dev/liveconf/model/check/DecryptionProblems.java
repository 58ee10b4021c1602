package dev.liveconf.model.check;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;

/**
 * Finds cipher text that cannot be decrypted.
 */
final class DecryptionProblems {

	private DecryptionProblems() {
	}

	/**
	 * It is an error if it is new or something reads it. Start-up gets past one that
	 * nothing reads.
	 */
	static void find(ProblemCollector problems, ReaderIndex readers) {
		for (EffectiveValue value : problems.values().all()) {
			if (value.winner().isUndecryptable()) {
				EffectiveValue former = problems.running().get(value.id());
				boolean known = former != null && former.winner().isUndecryptable()
						&& former.text().equals(value.text());
				boolean fatal = !known || !value.targets().isEmpty() || readers.wasAsked(value);
				problems.markUnusable(value.id());
				problems.add(fatal ? Severity.ERROR : Severity.WARNING, value, "cannot be decrypted",
						"Encrypt it again with this application's key.");
			}
		}
	}

}
