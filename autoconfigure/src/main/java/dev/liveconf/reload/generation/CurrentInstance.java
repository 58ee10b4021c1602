package dev.liveconf.reload.generation;

import dev.liveconf.model.type.PropertiesType;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut to the current instance of one type, which takes one volatile read. It is a
 * base class so that no second object stands in a reader's way.
 */
public abstract class CurrentInstance {

	private final Generations generations;

	private final PropertiesType type;

	/**
	 * The instance, or {@code null} during a commit or if it had not been built by then.
	 */
	private volatile @Nullable Object instance;

	protected CurrentInstance(Generations generations, PropertiesType type) {
		this.generations = generations;
		this.type = type;
	}

	protected final PropertiesType type() {
		return this.type;
	}

	protected final Object current() {
		Object instance = this.instance;
		return (instance != null) ? instance : this.generations.current().get(this.type);
	}

	void clear() {
		this.instance = null;
	}

	void set(DefaultConfigSnapshot snapshot) {
		this.instance = snapshot.instance(this.type).peek();
	}

}
