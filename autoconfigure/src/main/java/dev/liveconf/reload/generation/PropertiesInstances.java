package dev.liveconf.reload.generation;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.binding.RandomValues;
import dev.liveconf.model.check.TypeChecker;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.RunningEnvironment;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Provides the objects of the properties types. Those of generation 1 are the beans that
 * Boot bound. The container builds any other while it sees that generation's values.
 * <p>
 * A transaction builds those of live types. That of any other type is built on the thread
 * that first asks a snapshot for it, so any thread may be in this class.
 */
public final class PropertiesInstances {

	private final ConfigurableListableBeanFactory beanFactory;

	private final PropertiesInstantiator instantiator;

	private final TypeChecker checker;

	private final RunningEnvironment environment;

	private final CreationLog creations;

	private final Map<PropertiesType, PropertiesInstance> first = new ConcurrentHashMap<>();

	/**
	 * The types whose bean may have other values than those of generation 1.
	 */
	private final Set<PropertiesType> boundLater = ConcurrentHashMap.newKeySet();

	private final Map<PropertiesType, Object> proxied = new ConcurrentHashMap<>();

	private volatile boolean beansAreRebound;

	public PropertiesInstances(ConfigurableListableBeanFactory beanFactory, PropertiesInstantiator instantiator,
			TypeChecker checker, RunningEnvironment environment, CreationLog creations) {
		this.beanFactory = beanFactory;
		this.instantiator = instantiator;
		this.checker = checker;
		this.environment = environment;
		this.creations = creations;
	}

	/**
	 * Publish copies of JavaBeans, because other code changes the beans.
	 */
	public void keepApartFromBeans() {
		this.beansAreRebound = true;
	}

	/**
	 * Note the real bean of a type whose name will give a proxy.
	 */
	public void setProxied(PropertiesType type, Object bean) {
		this.proxied.putIfAbsent(type, bean);
	}

	/**
	 * Return a type's instance in generation 1.
	 */
	public PropertiesInstance first(PropertiesType type) {
		return this.first.computeIfAbsent(type, (absent) -> new PropertiesInstance(type, new RandomValues(), this));
	}

	/**
	 * Note that a type's values are about to change for any bean that Boot binds from now
	 * on.
	 */
	public void aboutToChange(PropertiesType type) {
		if ((this.beansAreRebound && !type.isValueObject()) || !this.beanFactory.containsSingleton(type.beanName())) {
			this.boundLater.add(type);
		}
	}

	CreationLog creations() {
		return this.creations;
	}

	boolean isRebuildable(PropertiesType type) {
		return this.instantiator.whyNotRebuildable(type) == null;
	}

	SideEffects effectsOf(PropertiesType type) {
		return this.instantiator.effects().of(type);
	}

	/**
	 * Build an instance now.
	 * @param problems has the values to build it from, and gets what is wrong with them
	 */
	void build(PropertiesType type, PropertiesInstance instance, ProblemCollector problems) {
		if (this.instantiator.awaitsFirstBean(type)) {
			bean(type);
		}
		if (!isRebuildable(type)) {
			instance.keep(bean(type));
			return;
		}
		BeanCreation creation = BeanCreation.ofInstance(this.creations, type.beanName(), null);
		try (creation) {
			Object built = this.environment.withValues(problems.values(),
					() -> this.checker.build(type, problems, instance.randomValues()));
			if (built != null) {
				instance.keep(built);
			}
		}
	}

	/**
	 * Return an instance that is first asked for after its generation was checked.
	 * @throws ConfigException if code that the check did not run refuses the values
	 */
	Object get(PropertiesType type, PropertiesInstance instance, Supplier<EffectiveValues> values) {
		if (instance == first(type) && !this.boundLater.contains(type)) {
			Object bean = bean(type);
			if (!this.creations.wasCreated(type.beanName())) {
				this.instantiator.replaced(type);
			}
			boolean mutable = !type.isValueObject() && !this.proxied.containsKey(type) && isRebuildable(type);
			return instance.keep((this.beansAreRebound && mutable) ? this.instantiator.copyOf(type, bean) : bean);
		}
		ProblemCollector problems = new ProblemCollector(values.get());
		build(type, instance, problems);
		Object built = instance.peek();
		if (built == null) {
			throw ProblemReport.invalid(problems.list());
		}
		return built;
	}

	private Object bean(PropertiesType type) {
		Object bean = this.proxied.get(type);
		if (bean == null) {
			bean = this.beanFactory
				.getBean((type.isFactoryBean() ? BeanFactory.FACTORY_BEAN_PREFIX : "") + type.beanName());
		}
		// Creating the bean may have put a proxy in its place just now.
		return this.proxied.getOrDefault(type, bean);
	}

}
