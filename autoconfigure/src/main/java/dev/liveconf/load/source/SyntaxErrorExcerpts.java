package dev.liveconf.load.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Shows a line that does not parse. Its full key is unknown, so its value is shown only
 * if everything about the line says that it is ordinary.
 */
public final class SyntaxErrorExcerpts {

	/**
	 * A key and its separator. The look-ahead rules out the padding that ends Base64.
	 */
	private static final Pattern KEY = Pattern
		.compile("[\\s{,-]{0,200}(?:export\\s+)?[\"']?([\\p{L}\\p{N}_][\\p{L}\\p{N}_. \\-]{0,80}?)[\"']?"
				+ "\\s{0,40}(?:=(?!=|$)|:(?=[\\s\"'{\\[]))\\s{0,40}[\"']{0,3}");

	private static final Pattern HEADER = Pattern.compile("\\s*\\[{1,2}[\\w. \"-]*]{0,2}\\s*");

	private final ExcerptLines lines;

	private final Supplier<Vocabulary> vocabulary;

	private final Supplier<Redactor> redactor;

	public SyntaxErrorExcerpts(ExcerptLines lines, Supplier<Vocabulary> vocabulary, Supplier<Redactor> redactor) {
		this.lines = lines;
		this.vocabulary = vocabulary;
		this.redactor = redactor;
	}

	/**
	 * Return excerpts for files outside any application, where no key is known to be
	 * ordinary.
	 */
	static SyntaxErrorExcerpts withoutTypes() {
		return new SyntaxErrorExcerpts(new ExcerptLines(), () -> new Vocabulary(Set.of(), Set.of()),
				() -> Redactor.CREDENTIALS_ONLY);
	}

	public @Nullable String of(ConfigOrigin origin) {
		ConfigFile file = origin.file();
		String line = this.lines.lineAt(origin);
		if (file == null || line == null || line.isBlank()) {
			return null;
		}
		int safe = safeLength(file, origin.line());
		String shown = (safe < line.length()) ? line.substring(0, safe) + SecretPolicy.MASK
				: ExcerptLines.withoutComment(line);
		return ExcerptLines.render(origin.line(), this.redactor.get().mask(shown),
				Math.min(ExcerptLines.offset(line, origin.column()), safe));
	}

	/**
	 * Return how many characters at the start of a line are safe to show.
	 */
	private int safeLength(ConfigFile file, int number) {
		String line = file.lines().get(number - 1);
		if (HEADER.matcher(line).matches() && line.startsWith("[") && !line.contains("\"")) {
			return line.length();
		}
		Matcher key = KEY.matcher(line);
		List<String> enclosing = enclosingWords(file, number);

		// Inside a secret of several lines, what looks like a key is part of the secret.
		if (!key.lookingAt() || isInLongString(file, number)
				|| (indent(line) > 0 && enclosing.stream().anyMatch(this::namesSecret))) {
			return indent(line);
		}
		String value = line.substring(key.end());
		boolean ordinary = !file.options().secret() && !file.options().movesKeys()
				&& value.chars().noneMatch((ch) -> "=:@".indexOf(ch) >= 0)
				&& Stream.concat(enclosing.stream(), words(key.group(1)).stream())
					.allMatch((word) -> this.vocabulary.get().plainWords().contains(word) && !namesSecret(word));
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

	/**
	 * Return the words of some text, as a {@link Vocabulary} spells them.
	 */
	public static List<String> words(String text) {
		return Arrays.stream(text.split("[^\\w-]+")).map(KeyNames::uniform).filter(StringUtils::hasLength).toList();
	}

	private boolean namesSecret(String word) {
		return this.vocabulary.get().secretWords().contains(word)
				|| SecretPolicy.isSecretName(word, new KeyId(word), SecretScope.OUTPUT);
	}

	private static int indent(String line) {
		return line.length() - line.stripLeading().length();
	}

	/**
	 * The words that an application's keys are made of.
	 *
	 * @param plainWords those known to be part of ordinary keys
	 * @param secretWords those known to name a secret
	 */
	public record Vocabulary(Set<String> plainWords, Set<String> secretWords) {
	}

}
