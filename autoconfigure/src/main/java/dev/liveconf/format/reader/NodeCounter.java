package dev.liveconf.format.reader;

import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Counts the nodes that a reader builds, so that it stops before a huge or deep file
 * exhausts the heap or the stack.
 */
public final class NodeCounter {

	private final int maxNodes;

	private int nodes;

	public NodeCounter(int maxNodes) {
		this.maxNodes = maxNodes;
	}

	/**
	 * Count one more node, and return the limit that the file is now past, or
	 * {@code null}.
	 */
	public @Nullable String add(int depth) {
		if (depth > Limits.DEPTH) {
			return Limits.TOO_DEEP;
		}
		return (++this.nodes > this.maxNodes) ? Limits.TOO_MANY_VALUES : null;
	}

}
