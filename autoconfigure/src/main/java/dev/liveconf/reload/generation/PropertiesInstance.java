package dev.liveconf.reload.generation;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import dev.liveconf.model.binding.RandomValues;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a properties type. That of a type which is not live is built only if
 * someone asks a snapshot for it.
 */
public final class PropertiesInstance extends ReloadableInstance {

	private final PropertiesType type;

	private final RandomValues randomValues;

	private final PropertiesInstances instances;

	private final AtomicReference<@Nullable Object> value = new AtomicReference<>();

	PropertiesInstance(PropertiesType type, RandomValues randomValues, PropertiesInstances instances) {
		super(type.beanName(), type.toString());
		this.type = type;
		this.randomValues = randomValues;
		this.instances = instances;
	}

	RandomValues randomValues() {
		return this.randomValues;
	}

	@Override
	public @Nullable Object peek() {
		return this.value.get();
	}

	@Override
	Object get(Supplier<EffectiveValues> values) {
		Object built = peek();
		return (built != null) ? built : this.instances.get(this.type, this, values);
	}

	/**
	 * Keep an object unless another thread was faster, and return the one that is kept.
	 * No lock is held while one is built.
	 */
	Object keep(Object built) {
		this.value.compareAndSet(null, built);
		return Objects.requireNonNull(this.value.get());
	}

	@Override
	public BeanInputs inputs() {
		return this.instances.creations().inputsOf(name());
	}

	@Override
	public boolean hasReadAny(ConfigDifference difference) {
		return (difference.needsCheck(this.type) && difference.needsRebind(this.type)) || super.hasReadAny(difference);
	}

	@Override
	public boolean isReplaceable(EffectiveValues values) {
		return this.instances.isRebuildable(this.type);
	}

	@Override
	public boolean isInUse() {
		return this.type.isLive();
	}

	@Override
	public SideEffects sideEffects() {
		return this.instances.effectsOf(this.type);
	}

	@Override
	public ReloadableInstance successor(EffectiveValues before, EffectiveValues after) {
		return new PropertiesInstance(this.type, this.randomValues.keptBy(this.type, before, after), this.instances);
	}

	/**
	 * This also runs for an edit that is known to be wrong, since binding is how the
	 * type's own problems are found.
	 */
	@Override
	public boolean build(ReloadableInstance running, ProblemCollector problems) {
		this.instances.build(this.type, this, problems);
		return peek() != null;
	}

}
