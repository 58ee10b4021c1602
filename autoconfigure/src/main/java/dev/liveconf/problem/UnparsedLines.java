package dev.liveconf.problem;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.binding.PropertiesType;
import dev.liveconf.binding.Shape;
import dev.liveconf.secret.SecretPolicy;
import dev.liveconf.snapshot.EffectiveValue;
import dev.liveconf.snapshot.EffectiveValues;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.KeyNames;
import dev.liveconf.source.KeyPath;

import org.springframework.util.StringUtils;

/**
 * Decides how much of a line that does not parse may be shown. Its full key is unknown,
 * so its value is shown only if everything about the line says that it is ordinary.
 */
final class UnparsedLines {

	private static final int MAX_DEPTH = 6;

	private static final int MAX_LINES_BACK = 2000;

	/**
	 * A key and its separator. The look-ahead rules out the padding that ends Base64.
	 */
	private static final Pattern KEY = Pattern
		.compile("[\\s{,-]{0,200}(?:export\\s+)?[\"']?([\\p{L}\\p{N}_][\\p{L}\\p{N}_. \\-]{0,80}?)[\"']?"
				+ "\\s{0,40}(?:=(?!=|$)|:(?=[\\s\"'{\\[]))\\s{0,40}[\"']{0,3}");

	private static final Pattern HEADER = Pattern.compile("\\s*\\[{1,2}[\\w. \"-]*]{0,2}\\s*");

	private final EffectiveValues values;

	private final Set<String> plainWords = new HashSet<>();

	private final Set<String> secretWords = new HashSet<>();

	private boolean indexed;

	UnparsedLines(EffectiveValues values) {
		this.values = values;
	}

	/**
	 * Return how many characters at the start of a line are safe to show.
	 */
	int safeLength(ConfigFile file, int number) {
		String line = file.lines().get(number - 1);
		if (HEADER.matcher(line).matches() && line.startsWith("[") && !line.contains("\"")) {
			return line.length();
		}
		Matcher key = KEY.matcher(line);
		if (!key.lookingAt()) {
			return line.length() - line.stripLeading().length();
		}
		String value = line.substring(key.end());
		boolean ordinary = !file.options().secret() && !file.options().movesKeys() && value.indexOf('=') < 0
				&& value.indexOf(':') < 0 && value.indexOf('@') < 0 && isPlainKey(key.group(1))
				&& !isInSecretTable(file, number);
		return ordinary ? line.length() : key.end();
	}

	private boolean isPlainKey(String key) {
		index();
		String[] words = StringUtils.tokenizeToStringArray(key, ".");
		return this.plainWords.contains(KeyNames.uniform(words[words.length - 1])) && !namesSecret(key);
	}

	private boolean isInSecretTable(ConfigFile file, int number) {
		int indent = indent(file.lines().get(number - 1));
		for (int i = number - 2; i >= 0; i--) {
			String line = file.lines().get(i);
			boolean header = line.stripLeading().startsWith("[");
			if (header || (!line.isBlank() && indent(line) < indent) || line.stripTrailing().endsWith("{")) {
				indent = Math.min(indent, indent(line));
				if (namesSecret(line)) {
					return true;
				}
			}
			if (header || number - i > MAX_LINES_BACK) {
				return !header;
			}
		}
		return false;
	}

	private boolean namesSecret(String text) {
		return Arrays.stream(text.split("[^\\w-]+"))
			.map(KeyNames::uniform)
			.anyMatch((word) -> this.secretWords.contains(word) || SecretPolicy.DEFAULT.isSecretKey(word));
	}

	private static int indent(String line) {
		return line.length() - line.stripLeading().length();
	}

	private void index() {
		if (this.indexed) {
			return;
		}
		this.indexed = true;
		for (PropertiesType type : this.values.stack().types()) {
			index(type.shape(), type.isApplications() ? MAX_DEPTH : 1);
		}
		for (EffectiveValue value : this.values.all()) {
			value.dependencies()
				.stream()
				.filter((key) -> value.isSecret())
				.forEach((key) -> this.secretWords.add(KeyNames.uniform(KeyPath.parse(key).lastKey())));
		}
		// A pattern may name any table, and the table of this line is not known.
		if (!this.values.rules().secrets().patterns().patterns().isEmpty()) {
			this.plainWords.clear();
		}
	}

	private void index(Shape shape, int depth) {
		shape.properties().forEach((word, property) -> {
			(property.shape().holdsSecrets() ? this.secretWords : this.plainWords).add(word);
			if (depth > 1) {
				index(property.shape().innermost(), depth - 1);
			}
		});
	}

}
