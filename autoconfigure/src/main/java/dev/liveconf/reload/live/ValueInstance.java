package dev.liveconf.reload.live;

import java.util.Objects;

import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;

/**
 * A value behind a {@code @Value Live<T>}. The container resolves and converts it, as it
 * would for a plain {@code T}.
 */
final class ValueInstance extends ReloadableInstance {

	private final Site site;

	private final BeanInputs inputs = new BeanInputs();

	private volatile @Nullable Object value;

	private ValueInstance(String name, String description, Site site) {
		super(name, description);
		this.site = site;
	}

	/**
	 * Resolve the first value of an injection point.
	 */
	static ValueInstance first(String name, String expression, DependencyDescriptor live,
			ConfigurableListableBeanFactory beanFactory, CreationLog creations, RunningEnvironment environment) {
		DependencyDescriptor descriptor = new DependencyDescriptor(live);
		descriptor.increaseNestingLevel();
		ValueInstance first = new ValueInstance(name, "@Value(\"" + expression + "\")",
				new Site(descriptor, beanFactory, creations, environment));
		first.value = first.resolve(BeanCreation.ofSingleton(creations, name, first.inputs));
		return first;
	}

	private @Nullable Object resolve(BeanCreation creation) {
		try (creation) {
			return this.site.beanFactory().resolveDependency(this.site.descriptor(), null);
		}
	}

	@Override
	public @Nullable Object peek() {
		return this.value;
	}

	@Override
	public BeanInputs inputs() {
		return this.inputs;
	}

	@Override
	public ReloadableInstance successor(EffectiveValues before, EffectiveValues after) {
		return new ValueInstance(name(), description(), this.site);
	}

	@Override
	public boolean build(ReloadableInstance running, ProblemCollector problems) {
		if (problems.hasErrors()) {
			return false;
		}
		Object resolved = this.site.environment()
			.withValues(problems.values(),
					() -> resolve(BeanCreation.ofInstance(this.site.creations(), name(), this.inputs)));
		// Listeners are called only if the object is another.
		this.value = Objects.deepEquals(resolved, running.peek()) ? running.peek() : resolved;
		return true;
	}

	/**
	 * The injection point, and what resolves it.
	 */
	private record Site(DependencyDescriptor descriptor, ConfigurableListableBeanFactory beanFactory,
			CreationLog creations, RunningEnvironment environment) {
	}

}
