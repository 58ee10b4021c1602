package dev.liveconf.model.usage;

import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * A bean that this thread is creating. What the thread reads meanwhile, that bean has
 * read.
 * <p>
 * Creations nest as the container's do, and each knows the one around it. One with
 * {@link BeanInputs} of its own is of a reloadable instance, which is replaced when those
 * change. An object belongs to the thread that began it, and that thread closes it.
 */
public final class BeanCreation implements AutoCloseable {

	private static final ThreadLocal<@Nullable BeanCreation> current = new ThreadLocal<>();

	private final CreationLog creations;

	private final String beanName;

	private final boolean singleton;

	private final Subscription observing;

	private final @Nullable BeanCreation outer;

	private final @Nullable BeanInputs inputs;

	private boolean binding;

	private boolean recordingPaused;

	private BeanCreation(CreationLog creations, String beanName, boolean singleton, @Nullable BeanInputs inputs) {
		this.creations = creations;
		this.beanName = beanName;
		this.singleton = singleton;
		this.outer = current.get();
		if (inputs == null && !singleton && this.outer != null && this.outer.inputs != null) {
			// What a prototype reads counts for the reloadable bean that asks for it.
			this.inputs = this.outer.inputs;
			this.recordingPaused = this.outer.recordingPaused;
		}
		else {
			this.inputs = inputs;
		}
		current.set(this);
		this.observing = creations.creating(beanName, singleton);
		if (this.outer != null && this.outer.creations == creations) {
			creations.inputsOf(this.outer.beanName).addBean(beanName);
		}
	}

	/**
	 * Begin the creation of something that the container does not keep for good. It lasts
	 * until it is closed.
	 * @param inputs gets what it reads, if it is replaced when that changes
	 */
	public static BeanCreation ofInstance(CreationLog creations, String beanName, @Nullable BeanInputs inputs) {
		return new BeanCreation(creations, beanName, false, inputs);
	}

	/**
	 * Begin the creation of a singleton, or of the first instance of something
	 * reloadable.
	 * @param inputs gets what it reads, if it is replaced when that changes
	 */
	public static BeanCreation ofSingleton(CreationLog creations, String beanName, @Nullable BeanInputs inputs) {
		return new BeanCreation(creations, beanName, true, inputs);
	}

	public static @Nullable BeanCreation current() {
		return current.get();
	}

	/**
	 * Run an action that is no part of whatever this thread is creating.
	 */
	public static void outside(Runnable action) {
		BeanCreation suspended = current.get();
		current.remove();
		try {
			action.run();
		}
		finally {
			current.set(suspended);
		}
	}

	/**
	 * Return whether this thread is creating a singleton, which it began after another
	 * creation.
	 */
	public static boolean hasSingletonSince(@Nullable BeanCreation earlier) {
		for (BeanCreation each = current.get(); each != null && each != earlier; each = each.outer) {
			if (each.singleton) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Return the singleton that keeps what this creation takes: this bean, or the one
	 * that asked for it.
	 */
	public @Nullable String enclosingSingleton() {
		if (this.singleton) {
			return this.beanName;
		}
		return (this.outer != null) ? this.outer.enclosingSingleton() : null;
	}

	/**
	 * Return whether this is part of the creation of a bean other than one that is only
	 * being looked up.
	 */
	public boolean isOfOtherThan(String lookedUp) {
		return !this.beanName.equals(lookedUp) || this.outer != null;
	}

	/**
	 * Return where the instance's reads are noted, if it follows them.
	 */
	public @Nullable BeanInputs inputs() {
		return this.inputs;
	}

	public boolean isRecordingPaused() {
		return this.recordingPaused;
	}

	public String beanName() {
		return this.beanName;
	}

	/**
	 * Note that the binder is at work on the bean. Its type tells which keys that takes.
	 */
	public void setBinding(boolean binding) {
		this.binding = binding;
	}

	/**
	 * Note that what a singleton has read so far was read by a factory method that will
	 * not run again.
	 */
	public void factoryReturned() {
		if (this.singleton) {
			this.creations.factoryReturned(this.beanName);
		}
	}

	boolean isBinding() {
		return this.binding;
	}

	void read(String key) {
		this.creations.inputsOf(this.beanName).addKey(key);
		if (this.inputs != null) {
			this.inputs.addKey(key);
		}
	}

	/**
	 * Note that the bean took the current instance of a live type, bean or value.
	 */
	public void readInstance(String name) {
		if (!this.recordingPaused) {
			((this.inputs != null) ? this.inputs : this.creations.inputsOf(this.beanName)).addInstance(name);
		}
	}

	/**
	 * Look an instance up without it counting as read, as when the container only chooses
	 * the bean behind a {@link Live}.
	 */
	public <T extends @Nullable Object> T withoutRecording(Supplier<T> choice) {
		boolean former = this.recordingPaused;
		this.recordingPaused = true;
		try {
			return choice.get();
		}
		finally {
			this.recordingPaused = former;
		}
	}

	/**
	 * Return whether the instance is replaced when what it reads changes.
	 */
	public boolean isReloadable() {
		return this.inputs != null;
	}

	/**
	 * End a subscription when the instance is replaced or rejected.
	 */
	public void closeWithInstance(Subscription subscription) {
		if (this.inputs != null) {
			this.inputs.addSubscription(subscription);
		}
	}

	/**
	 * Note that the bean was injected with the {@link Live} of another, which the
	 * container does not record.
	 */
	public void useHandle(String otherBean) {
		this.creations.inputsOf(this.beanName).addHandle(otherBean);
	}

	@Override
	public void close() {
		current.set(this.outer);
		this.observing.close();
	}

}
