package dev.liveconf.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Document;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.util.StringUtils;

/**
 * Reduces documents to what binding would see, for comparing what was written with what
 * was meant.
 *
 * @param variableNames whether the keys were written as the names of environment
 * variables
 * @param types the types that take the keys
 */
record DocumentNormalizer(boolean variableNames, PropertiesTypes types) {

	/**
	 * Return each value's text by its branch and key.
	 */
	Map<String, String> normalize(List<Document> documents) {
		Map<String, String> values = new HashMap<>();
		for (Document document : documents) {
			document.entries().forEach((entry) -> values.put(key(document, entry.path()), entry.value().toString()));
		}
		return values;
	}

	String key(Document document, KeyPath path) {
		String branch = StringUtils.trimAllWhitespace(document.branch().toString()) + "\n";
		List<KeyTarget> targets = this.types.targets(path.toString());
		boolean logger = KeyId.of(path).isUnder(BootKeys.LOGGING_LEVEL);
		// In a map of simple values, one key with dots is the same as a path.
		boolean joined = logger || (!targets.isEmpty() && targets.get(0).isSimpleMapValue());
		Set<Integer> mapDepths = targets.stream()
			.flatMap((target) -> target.maps().stream())
			.map(KeyPath::depth)
			.collect(Collectors.toSet());
		StringJoiner key = new StringJoiner(joined ? "." : "\n");
		for (KeyPath step : path.steps()) {
			// A variable's name keeps neither case nor dashes, which only a map's key
			// needs.
			boolean mapKey = mapDepths.contains(step.depth() - 1) || (logger && step.depth() > 2);
			boolean relaxed = this.variableNames && !mapKey && !step.endsInBrackets();
			key.add(relaxed ? KeyNames.uniform(step.lastKey()) : step.lastKey());
		}
		return branch + key;
	}

}
