package dev.liveconf.core.key;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Finds the word that was probably meant.
 */
public final class Spelling {

	private static final int LONG_WORD = 7;

	private Spelling() {
	}

	/**
	 * Return the candidates that are a slip or two away, nearest first.
	 */
	public static List<String> near(String word, Collection<String> candidates) {
		String written = KeyNames.uniform(word);
		int allowed = allowedSlips(written);
		Map<String, Integer> near = new TreeMap<>();
		for (String candidate : candidates) {
			String uniform = KeyNames.uniform(candidate);
			int slips = (Math.abs(uniform.length() - written.length()) <= allowed) ? distance(written, uniform)
					: allowed + 1;
			// db2 is a sibling of db1, not a slip for it.
			if (slips == 0 || (slips <= allowed && !withoutDigits(written).equals(withoutDigits(uniform)))) {
				near.put(candidate, slips);
			}
		}
		return near.keySet().stream().sorted(Comparator.comparing(near::get)).toList();
	}

	private static int allowedSlips(String word) {
		if (word.length() < 3) {
			return 0;
		}
		return (word.length() < LONG_WORD) ? 1 : 2;
	}

	/**
	 * Return whether a word in lower case is exactly one slip from another.
	 */
	public static boolean isSlipFor(String word, String meant) {
		return Math.abs(word.length() - meant.length()) <= 1 && distance(word, meant) == 1;
	}

	private static String withoutDigits(String word) {
		return StringUtils.deleteAny(word, "0123456789");
	}

	/**
	 * Count the insertions, deletions, substitutions and swaps of neighbours.
	 */
	private static int distance(String one, String other) {
		int[][] cost = new int[one.length() + 1][other.length() + 1];
		for (int i = 0; i <= one.length(); i++) {
			for (int j = 0; j <= other.length(); j++) {
				if (i == 0 || j == 0) {
					cost[i][j] = i + j;
					continue;
				}
				int substitution = cost[i - 1][j - 1] + ((one.charAt(i - 1) == other.charAt(j - 1)) ? 0 : 1);
				cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
				if (i > 1 && j > 1 && one.charAt(i - 1) == other.charAt(j - 2)
						&& one.charAt(i - 2) == other.charAt(j - 1)) {
					cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
				}
			}
		}
		return cost[one.length()][other.length()];
	}

	/**
	 * Return a hint that names what was probably meant.
	 */
	public static @Nullable String hint(@Nullable String meant) {
		return (meant != null) ? "Did you mean " + meant + "?" : null;
	}

}
