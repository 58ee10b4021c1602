package dev.liveconf.model.problem;

import java.util.HashSet;
import java.util.Set;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.source.SyntaxErrorExcerpts;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;

/**
 * Finds the words of an application's keys, and which of them name a secret.
 */
final class KeyVocabulary {

	private static final int MAX_DEPTH = 6;

	private final Set<String> plainWords = new HashSet<>();

	private final Set<String> secretWords = new HashSet<>();

	private KeyVocabulary() {
	}

	static SyntaxErrorExcerpts.Vocabulary of(EffectiveValues values) {
		KeyVocabulary found = new KeyVocabulary();
		for (PropertiesType type : values.stack().types()) {
			found.plainWords.addAll(SyntaxErrorExcerpts.words(type.prefixId().text()));
			found.add(type.shape(), type.isApplicationType() ? MAX_DEPTH : 1);
		}
		for (EffectiveValue value : values.all()) {
			if (value.isSecret()) {
				value.dependencies()
					.forEach((key) -> found.secretWords.add(KeyNames.uniform(KeyPath.parse(key).lastKey())));
			}
		}
		// A pattern may name any table, and the table of a broken line is not known.
		boolean hasPatterns = !values.policy().secrets().patterns().patterns().isEmpty();
		return new SyntaxErrorExcerpts.Vocabulary(hasPatterns ? Set.of() : found.plainWords, found.secretWords);
	}

	private void add(TypeShape shape, int depth) {
		shape.properties().forEach((word, property) -> {
			(property.shape().holdsSecrets() ? this.secretWords : this.plainWords).add(word);
			if (depth > 1) {
				add(property.shape().innermost(), depth - 1);
			}
		});
	}

}
