package dev.liveconf.model.usage;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Something that reads a key.
 *
 * @param name where to find it in the code
 * @param follows whether it gets a new value without a restart
 * @param advice how to make it follow, if the application can
 */
public record KeyReader(String name, boolean follows, @Nullable String advice) {

	static KeyReader following(String name) {
		return new KeyReader(name, true, null);
	}

	/**
	 * Return whether a key has readers, and all of them follow.
	 */
	public static boolean allFollow(List<KeyReader> readers) {
		return !readers.isEmpty() && readers.stream().allMatch(KeyReader::follows);
	}

}
