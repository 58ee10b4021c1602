package dev.liveconf.core.key;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

import org.springframework.util.PatternMatchUtils;
import org.springframework.util.StringUtils;

/**
 * Key names in which {@code *} stands for any text. A pattern matches a key in any
 * spelling, and every key under it.
 *
 * @param patterns the patterns, in lower case without dashes
 */
public record KeyPatterns(List<String> patterns) {

	public static final KeyPatterns NONE = new KeyPatterns(List.of());

	public static KeyPatterns of(Collection<String> patterns) {
		return new KeyPatterns(patterns.stream().map(KeyPatterns::relax).toList());
	}

	public boolean matches(KeyId id) {
		if (this.patterns.isEmpty()) {
			return false;
		}
		String key = relax(id.text());
		return this.patterns.stream()
			.anyMatch((pattern) -> PatternMatchUtils.simpleMatch(pattern, key)
					|| PatternMatchUtils.simpleMatch(pattern + ".*", key));
	}

	private static String relax(String name) {
		return StringUtils.deleteAny(name.strip().replace(".[", ".").replace('[', '.'), "-_]").toLowerCase(Locale.ROOT);
	}

}
