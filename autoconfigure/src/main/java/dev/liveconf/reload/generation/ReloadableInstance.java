package dev.liveconf.reload.generation;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * One instance of something that follows reloads: a properties type, a {@link Reloadable}
 * bean, or the value behind a {@code @Value Live<T>}. Generations share an instance until
 * something that it read changes.
 * <p>
 * A transaction treats all three kinds alike. It finds the instances that are out of
 * date, asks each for its {@link #successor}, and has the container {@link #build} that.
 * The commit publishes all successors at once, and then lets each {@link #takeOver take
 * over}. A rejection or a dry run {@link #discard discards} them.
 * <p>
 * Any thread may read an instance. The other methods are for the transaction's thread. An
 * instance must not refer to its predecessor, which could then never be collected.
 */
public abstract class ReloadableInstance {

	private final String name;

	private final String description;

	protected ReloadableInstance(String name, String description) {
		this.name = name;
		this.description = description;
	}

	/**
	 * Return the name that it shares with its successors. That of a bean is its bean
	 * name.
	 */
	public final String name() {
		return this.name;
	}

	/**
	 * Return how a message names it.
	 */
	public final String description() {
		return this.description;
	}

	/**
	 * Return what readers get, unless that has not been built yet.
	 */
	public abstract @Nullable Object peek();

	/**
	 * Return what readers get, building it if that was put off.
	 * @param values gives the values of the reader's generation
	 */
	@Nullable Object get(Supplier<EffectiveValues> values) {
		return peek();
	}

	/**
	 * Return what it read while it was built.
	 */
	public abstract BeanInputs inputs();

	/**
	 * Return whether it has itself read a key that has changed.
	 */
	public boolean hasReadAny(ConfigDifference difference) {
		return inputs().hasReadAny(difference);
	}

	/**
	 * Note that this thread has taken it, and may be creating a bean that keeps it.
	 * @param noteCopy notes that, for an instance that is no more than its values
	 */
	protected void recordUse(Runnable noteCopy) {
		noteCopy.run();
	}

	/**
	 * Return whether it stands for something outside the configuration that has been
	 * renewed.
	 * @return whether a renewal replaces it
	 */
	public boolean isRenewed() {
		return false;
	}

	/**
	 * Return whether another instance may take its place.
	 * @param values the values that the other would be built from
	 * @return whether one may
	 */
	public boolean isReplaceable(EffectiveValues values) {
		return true;
	}

	/**
	 * Return whether a successor must exist before the commit. Otherwise its first reader
	 * builds it.
	 */
	public boolean isInUse() {
		return true;
	}

	/**
	 * Return whether it is rebuilt only so that a client of Boot's can be.
	 */
	public boolean isSettingsCarrier() {
		return false;
	}

	/**
	 * Return what building its successor does outside that object.
	 * @return the effects
	 */
	public SideEffects sideEffects() {
		return SideEffects.NONE;
	}

	/**
	 * Return the instance for other values, which is not built yet.
	 */
	public abstract ReloadableInstance successor(EffectiveValues before, EffectiveValues after);

	/**
	 * Have the container build this successor. It does nothing by itself until it takes
	 * over.
	 * @param running the instance in force
	 * @param problems has the values to build from, and may get what is wrong with them
	 * @return whether it was built
	 */
	public abstract boolean build(ReloadableInstance running, ProblemCollector problems);

	/**
	 * Retire the former instance, and start this one. Readers get this one by now.
	 * @param former the generation that had the former instance
	 */
	public void takeOver(DefaultConfigSnapshot former, CommitSteps steps) {
	}

	/**
	 * Try again what has failed as this instance took over.
	 */
	public void catchUp(CommitSteps steps) {
	}

	/**
	 * Release a successor that was built, and will never be in force.
	 */
	public void discard() {
	}

}
