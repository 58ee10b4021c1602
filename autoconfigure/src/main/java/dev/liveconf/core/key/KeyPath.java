package dev.liveconf.core.key;

import java.util.Arrays;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The keys and list indexes that lead to a value. {@link #toString()} is its property
 * name, with brackets around each key that Boot would otherwise drop characters from.
 */
public final class KeyPath {

	/**
	 * The most steps that a key may have.
	 */
	public static final int MAX_DEPTH = 128;

	public static final KeyPath ROOT = new KeyPath(null, "", -1, false);

	private final @Nullable KeyPath parent;

	private final String key;

	private final int index;

	private final boolean bracketed;

	private final int depth;

	private final String name;

	private KeyPath(@Nullable KeyPath parent, String key, int index, boolean bracketed) {
		this.parent = parent;
		this.key = key;
		this.index = index;
		this.bracketed = bracketed;
		this.depth = (parent != null) ? parent.depth + 1 : 0;
		if (bracketed && parent != null) {
			this.name = parent.name + "[" + key + "]";
		}
		else {
			this.name = (parent == null || parent.depth == 0) ? key : parent.name + "." + key;
		}
	}

	public static KeyPath parse(String path) {
		return ROOT.resolve(path);
	}

	/**
	 * Add one key, whatever characters it has.
	 */
	public KeyPath key(String key) {
		return new KeyPath(this, key, -1, !isPlain(key));
	}

	/**
	 * Add one key that relaxed binding must leave alone.
	 */
	public KeyPath exactKey(String key) {
		return new KeyPath(this, key, -1, true);
	}

	public KeyPath index(int index) {
		return new KeyPath(this, Integer.toString(index), index, true);
	}

	/**
	 * Add a path such as {@code a.b[0][x.y]}. Text that is not a well-formed path is one
	 * key. Parsing stops one level past the depth limit, for the caller to report.
	 */
	public KeyPath resolve(String path) {
		KeyPath result = this;
		int start = 0;
		do {
			int end;
			if (path.startsWith("[", start)) {
				end = closingBracket(path, start) + 1;
				if (end == 0 || (end < path.length() && path.charAt(end) != '.' && path.charAt(end) != '[')) {
					return key(path);
				}
				String inner = path.substring(start + 1, end - 1);
				result = isIndex(inner) ? result.index(Integer.parseInt(inner)) : result.key(inner);
			}
			else {
				end = start;
				while (end < path.length() && path.charAt(end) != '.' && path.charAt(end) != '[') {
					end++;
				}
				if (end == start) {
					return key(path);
				}
				result = result.key(path.substring(start, end));
			}
			if (end == path.length()) {
				return result;
			}
			start = (path.charAt(end) == '.') ? end + 1 : end;
		}
		while (result.depth <= MAX_DEPTH);
		return result;
	}

	/**
	 * Add the last steps of other paths, as {@link #steps()} returns them.
	 */
	public KeyPath resolve(List<KeyPath> steps) {
		KeyPath result = this;
		for (KeyPath step : steps) {
			result = new KeyPath(result, step.key, step.index, step.bracketed);
		}
		return result;
	}

	/**
	 * Return this path's ancestors below the root, outermost first, and then itself.
	 */
	public List<KeyPath> steps() {
		KeyPath[] steps = new KeyPath[this.depth];
		for (KeyPath step = this; step.depth > 0; step = step.parent()) {
			steps[step.depth - 1] = step;
		}
		return Arrays.asList(steps);
	}

	/**
	 * Return what follows the given number of steps.
	 */
	public KeyPath after(int steps) {
		return ROOT.resolve(steps().subList(steps, this.depth));
	}

	public KeyPath parent() {
		return (this.parent != null) ? this.parent : this;
	}

	/**
	 * Return the outermost list that this path is in, or the path itself.
	 */
	public KeyPath beforeFirstIndex() {
		return steps().stream().filter(KeyPath::endsInIndex).findFirst().map(KeyPath::parent).orElse(this);
	}

	public String lastKey() {
		return this.key;
	}

	public int lastIndex() {
		return this.index;
	}

	public boolean endsInIndex() {
		return this.index >= 0;
	}

	public boolean endsInBrackets() {
		return this.bracketed;
	}

	public int depth() {
		return this.depth;
	}

	/**
	 * Return whether this is the given path or lies under it, in any spelling.
	 */
	public boolean startsWith(KeyPath prefix) {
		return KeyId.of(this.name).isAtOrUnder(KeyId.of(prefix.name));
	}

	@Override
	public String toString() {
		return this.name;
	}

	/**
	 * Return whether Boot keeps every character of a key that has no brackets.
	 */
	public static boolean isPlain(String key) {
		boolean named = false;
		for (int i = 0; i < key.length(); i++) {
			char ch = key.charAt(i);
			if (KeyNames.isLetterOrDigit(ch)) {
				named = true;
			}
			else if (ch != '_' && (ch != '-' || i == 0)) {
				return false;
			}
		}
		return named;
	}

	private static boolean isIndex(String text) {
		if (text.isEmpty() || text.length() > 9 || (text.length() > 1 && text.charAt(0) == '0')) {
			return false;
		}
		return text.chars().allMatch((ch) -> ch >= '0' && ch <= '9');
	}

	private static int closingBracket(String path, int opening) {
		int open = 0;
		for (int i = opening; i < path.length(); i++) {
			if (path.charAt(i) == '[') {
				open++;
			}
			else if (path.charAt(i) == ']' && --open == 0) {
				return i;
			}
		}
		return -1;
	}

}
