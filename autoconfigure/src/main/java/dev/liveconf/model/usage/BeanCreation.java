package dev.liveconf.model.usage;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

import dev.liveconf.Subscription;
import org.jspecify.annotations.Nullable;

/**
 * A bean that this thread is creating. What the thread reads meanwhile, that bean has
 * read.
 */
public final class BeanCreation implements AutoCloseable {

	private static final ThreadLocal<@Nullable BeanCreation> current = new ThreadLocal<>();

	private final KeyReads reads;

	private final String beanName;

	private final BooleanSupplier singleton;

	private final @Nullable BeanCreation outer;

	private final @Nullable BeanInputs inputs;

	private boolean binding;

	private boolean choosing;

	/**
	 * Begin a creation, which lasts until it is closed.
	 * @param reads where to note what the bean reads
	 * @param beanName the bean's name
	 * @param singleton tells whether the application keeps the instance for good
	 */
	public BeanCreation(KeyReads reads, String beanName, BooleanSupplier singleton) {
		this(reads, beanName, singleton, null);
	}

	/**
	 * Begin the creation of an instance that is replaced when its inputs change.
	 * @param inputs gets what it reads, also through the prototypes that it asks for
	 */
	public BeanCreation(KeyReads reads, String beanName, BooleanSupplier singleton, @Nullable BeanInputs inputs) {
		this.reads = reads;
		this.beanName = beanName;
		this.singleton = singleton;
		this.outer = current.get();
		boolean inherits = inputs == null && this.outer != null && this.outer.inputs != null
				&& !singleton.getAsBoolean();
		this.inputs = (inherits && this.outer != null) ? this.outer.inputs : inputs;
		this.choosing = inherits && this.outer != null && this.outer.choosing;
		current.set(this);
		reads.creating(beanName, singleton);
		if (this.outer != null && this.outer.reads == reads) {
			reads.addBean(this.outer.beanName, beanName);
		}
	}

	public static @Nullable BeanCreation current() {
		return current.get();
	}

	/**
	 * Return whether this thread is creating a singleton, which it began after another
	 * creation.
	 */
	public static boolean hasSingletonSince(@Nullable BeanCreation earlier) {
		for (BeanCreation each = current.get(); each != null && each != earlier; each = each.outer) {
			if (each.singleton.getAsBoolean()) {
				return true;
			}
		}
		return false;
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
		if (this.singleton.getAsBoolean()) {
			this.reads.factoryReturned(this.beanName);
		}
	}

	void read(String key) {
		if (!this.binding) {
			this.reads.addKey(this.beanName, key);
			if (this.inputs != null) {
				this.inputs.addKey(key, this.reads.idOf(key));
			}
		}
	}

	/**
	 * Note that the bean took the current instance of a live type, bean or value.
	 */
	public void readInstance(String name) {
		if (!this.choosing) {
			((this.inputs != null) ? this.inputs : this.reads.inputsOf(this.beanName)).addInstance(name);
		}
	}

	/**
	 * Have the container choose a bean for this one, which does not count as reading it.
	 */
	public <T> @Nullable T choose(Supplier<@Nullable T> choice) {
		boolean former = this.choosing;
		this.choosing = true;
		try {
			return choice.get();
		}
		finally {
			this.choosing = former;
		}
	}

	/**
	 * Return whether the instance is replaced when what it reads changes.
	 */
	public boolean follows() {
		return this.inputs != null;
	}

	/**
	 * End a subscription when the instance is replaced or rejected.
	 */
	public void own(Subscription subscription) {
		if (this.inputs != null) {
			this.inputs.addSubscription(subscription);
		}
	}

	/**
	 * Note that the bean was handed another one in a way that the container does not
	 * record.
	 */
	public void use(String otherBean) {
		this.reads.addBean(this.beanName, otherBean);
	}

	@Override
	public void close() {
		current.set(this.outer);
	}

}
