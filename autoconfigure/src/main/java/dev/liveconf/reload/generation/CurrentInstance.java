package dev.liveconf.reload.generation;

import java.util.Objects;

import org.jspecify.annotations.Nullable;

/**
 * A shortcut to the current instance of a type, bean or value, which takes one volatile
 * read. {@link Generations} empties it during a commit, and while a thread is observed.
 * Readers then ask {@link Generations} itself. It is a base class so that no second
 * object stands in a reader's way.
 */
public abstract class CurrentInstance {

	private final Generations generations;

	private final String name;

	/**
	 * The instance, or {@code null} while readers must ask {@link Generations}.
	 */
	private volatile @Nullable Object instance;

	protected CurrentInstance(Generations generations, String name) {
		this.generations = generations;
		this.name = name;
	}

	protected final String name() {
		return this.name;
	}

	protected final @Nullable Object current() {
		Object instance = this.instance;
		return (instance != null) ? instance : this.generations.readAndRecord(this.name);
	}

	/**
	 * Return the instance, or {@code null} while readers must ask {@link Generations}.
	 */
	protected final @Nullable Object shortcut() {
		return this.instance;
	}

	/**
	 * Get ready for readers of an instance in force. This calls none of the application's
	 * code.
	 * @return whether they may take the shortcut to it
	 */
	protected boolean accept(Object current) {
		return true;
	}

	void clear() {
		this.instance = null;
	}

	/**
	 * Take note of the instance in force.
	 * @param open whether readers may take the shortcut to it
	 */
	void set(DefaultConfigSnapshot snapshot, boolean open) {
		Object current = Objects.requireNonNull(snapshot.instance(this.name)).peek();
		this.instance = (current != null && accept(current) && open) ? current : null;
	}

}
