package dev.liveconf.model.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.source.ConfigFile;

import org.springframework.util.StringUtils;

/**
 * Decides how much of a line that does not parse may be shown. Its full key is unknown,
 * so its value is shown only if everything about the line says that it is ordinary.
 */
final class UnparsedLines {

	private static final int MAX_DEPTH = 6;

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
		List<String> enclosing = enclosingWords(file, number);
		index();
		// Inside a secret of several lines, what looks like a key is part of the secret.
		if (!key.lookingAt() || isInLongString(file, number)
				|| (indent(line) > 0 && enclosing.stream().anyMatch(this::namesSecret))) {
			return indent(line);
		}
		String value = line.substring(key.end());
		boolean ordinary = !file.options().secret() && !file.options().movesKeys()
				&& value.chars().noneMatch((ch) -> "=:@".indexOf(ch) >= 0)
				&& Stream.concat(enclosing.stream(), words(key.group(1)).stream())
					.allMatch((word) -> this.plainWords.contains(word) && !namesSecret(word));
		return ordinary ? line.length() : key.end();
	}

	/**
	 * Return the words of the lines that seem to open the tables around a line.
	 */
	private static List<String> enclosingWords(ConfigFile file, int number) {
		List<String> words = new ArrayList<>();
		int indent = indent(file.lines().get(number - 1));
		for (int i = number - 2; i >= 0; i--) {
			String line = file.lines().get(i);
			boolean header = line.stripLeading().startsWith("[");
			if (header || (!line.isBlank() && indent(line) < indent) || line.stripTrailing().endsWith("{")) {
				indent = Math.min(indent, indent(line));
				words.addAll(words(line));
			}
			if (header) {
				break;
			}
		}
		return words;
	}

	private static boolean isInLongString(ConfigFile file, int number) {
		return file.lines()
			.stream()
			.limit(number - 1)
			.mapToInt((line) -> StringUtils.countOccurrencesOf(line, "\"\"\"")
					+ StringUtils.countOccurrencesOf(line, "'''"))
			.sum() % 2 == 1;
	}

	private static List<String> words(String text) {
		return Arrays.stream(text.split("[^\\w-]+")).map(KeyNames::uniform).filter(StringUtils::hasLength).toList();
	}

	private boolean namesSecret(String word) {
		return this.secretWords.contains(word) || SecretPolicy.DEFAULT.isSecretKey(word);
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
			this.plainWords.addAll(words(type.prefixId()));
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

	private void index(TypeShape shape, int depth) {
		shape.properties().forEach((word, property) -> {
			(property.shape().holdsSecrets() ? this.secretWords : this.plainWords).add(word);
			if (depth > 1) {
				index(property.shape().innermost(), depth - 1);
			}
		});
	}

}
