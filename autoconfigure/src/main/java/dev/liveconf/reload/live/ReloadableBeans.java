package dev.liveconf.reload.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import dev.liveconf.Subscription;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.reload.bean.ReloadableBean;
import dev.liveconf.reload.bean.ReplacedInstances;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.generation.Generations;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Creates the {@link Reloadable} beans that are not properties types, and stands in the
 * container's way for them: it gets a proxy, and never an instance.
 */
public final class ReloadableBeans implements InstantiationAwareBeanPostProcessor, PriorityOrdered, StartupOnly {

	private final ConfigurableApplicationContext context;

	private final ReloadableDefinitions definitions;

	private final KeyReads reads;

	private final RunningEnvironment environment;

	private final Generations generations;

	private final ReloadListeners listeners;

	private final ReplacedInstances replaced;

	private final Map<String, Supplier<Live<Object>>> handles = new HashMap<>();

	private final Set<String> inCreation = ConcurrentHashMap.newKeySet();

	private final List<ReloadableBean> created = new CopyOnWriteArrayList<>();

	/**
	 * The beans that each bean in creation has got a {@link Live} of.
	 */
	private final Map<String, Set<String>> heldBy = new ConcurrentHashMap<>();

	public ReloadableBeans(ConfigurableApplicationContext context, KeyReads reads, Generations generations,
			ReloadListeners listeners, ReplacedInstances replaced, RunningEnvironment environment) {
		this.environment = environment;
		this.context = context;
		this.definitions = ReloadableDefinitions.of(context.getBeanFactory());
		this.reads = reads;
		this.generations = generations;
		this.listeners = listeners;
		this.replaced = replaced;
		this.definitions.types()
			.forEach((name, type) -> this.handles.put(name, SingletonSupplier.of(() -> create(name, type))));
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	boolean contains(String beanName) {
		return this.definitions.contains(beanName);
	}

	/**
	 * Return a bean's handle. This creates its first instance if need be.
	 */
	Live<Object> handleOf(String beanName) {
		return Objects.requireNonNull(this.handles.get(beanName)).get();
	}

	/**
	 * Return the handle to inject.
	 * @param bean what the container has under that name, which a test may have replaced
	 */
	Live<Object> inject(String beanName, Object bean) {
		BeanCreation holder = BeanCreation.current();
		if (holder != null) {
			this.heldBy.computeIfAbsent(holder.beanName(), (absent) -> ConcurrentHashMap.newKeySet()).add(beanName);
		}
		return (this.generations.current().instance(beanName) != null) ? handleOf(beanName) : Live.of(bean);
	}

	private Live<Object> create(String name, Class<?> type) {
		if (!this.inCreation.add(name)) {
			throw new BeanCurrentlyInCreationException(name);
		}
		Subscription observing = this.generations.observeReads();
		try (observing) {
			ReloadableBean bean = new ReloadableBean(name, type, hasProxy(name), this.context, this.reads,
					this.replaced, this.environment, this.generations);
			((DefaultSingletonBeanRegistry) beanFactory()).registerDisposableBean(name, bean);
			registerHeld(name);

			this.created.add(bean);
			LiveHandle<Object> handle = new LiveHandle<>(this.generations, name, "the bean '" + name + "'",
					this.listeners);
			this.generations.track(handle);
			return handle;
		}
		finally {
			this.inCreation.remove(name);
		}
	}

	private boolean hasProxy(String name) {
		return beanFactory().getMergedBeanDefinition(name).isSingleton();
	}

	@Override
	public @Nullable Object postProcessBeforeInstantiation(Class<?> beanClass, String beanName) {
		Class<?> type = this.definitions.types().get(beanName);
		return (type != null) ? ReloadableProxy.ofBean(type, handleOf(beanName)) : null;
	}

	/**
	 * Refuse a bean that would keep an instance after it has been destroyed.
	 */
	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		if (this.handles.isEmpty()) {
			return bean;
		}
		// Under a supplier, as after AOT processing, the container also counts the bean
		// behind a Live.
		Set<String> held = BeanClasses.hasSupplier(beanFactory(), beanName)
				? this.heldBy.getOrDefault(beanName, Set.of()) : Set.of();
		for (String used : beanFactory().getDependenciesForBean(beanName)) {
			Class<?> type = this.definitions.types().get(used);
			if (type != null && !hasProxy(used) && isSingleton(beanName) && !held.contains(used)) {
				throw new IllegalStateException("@Reloadable " + BeanClasses.describe(beanFactory(), used)
						+ " cannot be injected into '" + beanName + "', because " + type.getSimpleName() + " "
						+ ReloadableDefinitions.whyNoProxy(type) + ". Inject Live<" + type.getSimpleName()
						+ "> instead.");
			}
		}
		registerHeld(beanName);
		return bean;
	}

	private boolean isSingleton(String beanName) {
		return beanFactory().containsBeanDefinition(beanName)
				&& beanFactory().getMergedBeanDefinition(beanName).isSingleton();
	}

	/**
	 * A bean must be destroyed before those that it holds a handle of.
	 */
	private void registerHeld(String holder) {
		Objects.requireNonNullElse(this.heldBy.remove(holder), Set.<String>of())
			.forEach((held) -> beanFactory().registerDependentBean(held, holder));
	}

	/**
	 * Keep the later post-processors from a proxy. They have seen its instance.
	 */
	@Override
	public @Nullable Object postProcessAfterInitialization(Object bean, String beanName) {
		return contains(beanName) ? null : bean;
	}

	/**
	 * Do for these beans what the container has just done for its singletons.
	 */
	public void afterSingletonsInstantiated() {
		this.definitions.types().forEach((name, type) -> {
			boolean listens = Stream.of(ReflectionUtils.getAllDeclaredMethods(type))
				.anyMatch((method) -> AnnotatedElementUtils.hasAnnotation(method, EventListener.class));
			if (listens || !beanFactory().getMergedBeanDefinition(name).isLazyInit()) {
				beanFactory().getBean(name);
			}
		});
		this.created.forEach(ReloadableBean::afterSingletonsInstantiated);
	}

	private ConfigurableListableBeanFactory beanFactory() {
		return this.context.getBeanFactory();
	}

}
