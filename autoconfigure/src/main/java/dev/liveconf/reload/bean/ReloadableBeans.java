package dev.liveconf.reload.bean;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.type.StartupRoles;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.reload.proxy.ProxyType;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.jmx.export.annotation.ManagedResource;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.CollectionUtils;

/**
 * The {@link Reloadable} beans of one context that are not properties types. This
 * post-processor watches the container create the first instance of each, and makes a
 * {@link ReloadableBean} of it at the end.
 * <p>
 * A singleton then gets a proxy in its place. A bean whose type can have no proxy is in
 * the {@link ReloadableScope}, and one that turns out unable to follow stays as it is.
 */
public final class ReloadableBeans implements SmartInstantiationAwareBeanPostProcessor, PriorityOrdered, StartupOnly {

	public static final String BEAN_NAME = "liveconfReloadableBeans";

	/**
	 * Spring finds these annotations on the class of the container's bean.
	 */
	private static final List<String> FOUND_BY_CLASS = List.of(Controller.class.getName(),
			ManagedResource.class.getName(), "org.springframework.boot.actuate.endpoint.annotation.Endpoint",
			"org.springframework.web.bind.annotation.ControllerAdvice");

	private static final String TOO_EARLY = "it is created before the post-processors, one of which may need it";

	private final ReloadableBeanServices services;

	private final ConfigurableListableBeanFactory beanFactory;

	private final ReloadableDefinitions definitions;

	private final BeanPostProcessor last = new Last();

	private final Map<String, Instantiated> inCreation = new ConcurrentHashMap<>();

	private final Set<String> exposedEarly = ConcurrentHashMap.newKeySet();

	private final Map<String, ReloadableBean> created = new ConcurrentHashMap<>();

	private final Map<String, Lock> scopeLocks = new ConcurrentHashMap<>();

	public ReloadableBeans(ReloadableBeanServices services) {
		this.services = services;
		this.beanFactory = services.beanFactory();
		this.definitions = ReloadableDefinitions.of(this.beanFactory);
		for (String name : List.copyOf(this.definitions.types().keySet())) {
			if (!this.beanFactory.containsSingleton(name)) {
				this.beanFactory.addSingletonCallback(name, (singleton) -> singletonCreated(name, singleton));
			}
			else if (services.creations().wasCreated(name)) {
				this.definitions.exclude(name, TOO_EARLY);
				ReloadableDefinitions.warn(this.beanFactory, name, TOO_EARLY);
			}
		}
		if (!this.definitions.types().isEmpty()) {
			ListenerContext.install(services.context(), this.created::get);
		}
	}

	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	/**
	 * Return whether a bean has the annotation, whether or not it can follow.
	 */
	public boolean isAnnotated(String beanName) {
		return this.definitions.contains(beanName) || this.definitions.excluded().containsKey(beanName);
	}

	/**
	 * Return whether the container has created a bean, and a test has not replaced it.
	 */
	public boolean exists(String beanName) {
		return this.created.containsKey(beanName);
	}

	/**
	 * Return the name of the one bean of a type, or of the primary one, and create that
	 * bean if need be.
	 */
	public @Nullable String nameOf(Class<?> type) {
		List<String> names = this.definitions.types()
			.keySet()
			.stream()
			.filter((name) -> this.definitions.roleOf(name) != ReloadableDefinitions.Role.SETTINGS_CARRIER)
			.filter((name) -> this.beanFactory.isTypeMatch(name, type))
			.toList();
		if (names.size() > 1) {
			names = names.stream().filter((name) -> definition(name).isPrimary()).toList();
		}
		if (names.size() != 1) {
			return null;
		}
		String name = names.get(0);
		if (!exists(name)) {
			this.beanFactory.getBean(name);
		}
		return exists(name) ? name : null;
	}

	/**
	 * Return the readers that do not follow these beans.
	 */
	public List<InstanceHolder> holders() {
		return new TreeMap<>(this.created).values().stream().flatMap((bean) -> bean.staleReaders().stream()).toList();
	}

	@Override
	public boolean postProcessAfterInstantiation(Object bean, String beanName) {
		Instantiated instantiated = watch(bean, beanName);
		return instantiated == null || !instantiated.existingBean();
	}

	/**
	 * Return the first instance that an object is, if it is one. The container skips the
	 * callback after instantiation for a record.
	 */
	private @Nullable Instantiated watch(Object bean, String beanName) {
		// Hibernate has objects of its own made under the name of their class.
		if (!this.definitions.contains(beanName) || exists(beanName)
				|| !this.beanFactory.isCurrentlyInCreation(beanName)) {
			return null;
		}
		Instantiated known = this.inCreation.get(beanName);
		if (known != null && known.target() == bean) {
			return known;
		}
		List<BeanPostProcessor> processors = ((AbstractBeanFactory) this.beanFactory).getBeanPostProcessors();
		if (CollectionUtils.lastElement(processors) != this.last) {
			this.beanFactory.addBeanPostProcessor(this.last);
		}
		Instantiated instantiated = new Instantiated(bean, this.services.isOtherBean(bean, beanName),
				new KeepingPostProcessors(processors, this.beanFactory));
		this.inCreation.put(beanName, instantiated);
		return instantiated;
	}

	/**
	 * Keep a bean that was only chosen from being initialized again. An init method that
	 * is named must be found, so that one does run.
	 */
	@Override
	public Object postProcessBeforeInitialization(Object bean, String beanName) {
		Instantiated instantiated = watch(bean, beanName);
		if (instantiated != null) {
			instantiated.keeping().clearThoseReaching(bean);
		}
		boolean standIn = instantiated != null && instantiated.existingBean()
				&& definition(beanName).getInitMethodNames() == null;
		return standIn ? new Object() : bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		Instantiated instantiated = this.inCreation.get(beanName);
		if (instantiated != null) {
			instantiated.keeping().clearAfterInitMethods(instantiated.target());
		}
		return bean;
	}

	@Override
	public Object getEarlyBeanReference(Object bean, String beanName) {
		if (this.inCreation.containsKey(beanName)) {
			this.exposedEarly.add(beanName);
		}
		return bean;
	}

	private Object adopt(String name, Object processed, Instantiated instantiated) {
		Object value = instantiated.existingBean() ? instantiated.target() : processed;
		ReloadableBean bean = register(name, value, instantiated);
		Class<?> targetClass = ClassUtils.getUserClass(instantiated.target());
		Class<?> declared = Objects.requireNonNull(this.definitions.types().get(name));
		ProxyType type = null;
		if (definition(name).isSingleton()) {
			type = instantiated.existingBean() ? ProxyType.of(declared) : ProxyType.of(declared, value);
		}
		if (this.definitions.roleOf(name) == ReloadableDefinitions.Role.SETTINGS_CARRIER) {
			return value;
		}
		String reason = instantiated.existingBean() ? null : whyNotReloadable(name, targetClass, value, type);
		if (reason != null) {
			bean.stopFollowing(reason);
			return value;
		}
		if (!instantiated.existingBean()) {
			logLimits(name, targetClass, type);
			bean.holders().firstProcessed(instantiated.keeping(), instantiated.target(), value);
			// This is where Spring looks for the class with the @EventListener methods.
			definition(name).setAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE, targetClass);
		}
		return (type != null) ? bean.createProxy(type) : value;
	}

	private ReloadableBean register(String name, Object value, Instantiated instantiated) {
		BeanCreation creation = BeanCreation.current();
		BeanInputs inputs = (creation != null) ? creation.inputs() : null;
		ReloadableBean bean = new ReloadableBean(name, Objects.requireNonNull(this.definitions.types().get(name)),
				new CreatedBean.Creation(value, instantiated.target(), definition(name), instantiated.existingBean()),
				(inputs != null) ? inputs : new BeanInputs(), this.services);
		this.created.put(name, bean);
		if (inputs == null) {
			bean.stopFollowing(
					"other code has replaced the ApplicationStartup, through which liveconf sees what it reads");
		}
		return bean;
	}

	private @Nullable String whyNotReloadable(String name, Class<?> targetClass, Object value,
			@Nullable ProxyType type) {
		if (this.exposedEarly.remove(name)) {
			return "it is part of a circular reference, and another bean got it before it was complete";
		}
		// A JDK proxy for advice hides the class without liveconf too.
		if (type != null && targetClass.isInstance(value) && !type.isA(targetClass)) {
			MergedAnnotations annotations = MergedAnnotations.from(targetClass,
					MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
			if (FOUND_BY_CLASS.stream().anyMatch(annotations::isPresent)) {
				return targetClass.getSimpleName() + " " + ProxyableTypes.whyNoProxy(targetClass)
						+ ", and Spring would not find its annotations behind an interface";
			}
		}
		return StartupRoles.whyNotReloadable(targetClass);
	}

	private void logLimits(String name, Class<?> targetClass, @Nullable ProxyType type) {
		ReloadableBeanWarnings limits = new ReloadableBeanWarnings(name, targetClass, this.services);
		limits.logOfClass();
		if (type != null) {
			limits.logOfProxy(type, BeanClasses.factoryMethod(this.beanFactory, name) != null);
		}
	}

	/**
	 * The container has just noted how to destroy the first instance, which it would do
	 * even after that has been replaced.
	 */
	private void singletonCreated(String name, Object singleton) {
		if (this.services.creations().wasCreated(name) && !exists(name)) {
			keepUnprocessed(name, singleton);
		}
		else if (exists(name) && Objects.requireNonNull(this.created.get(name)).current().value() != singleton) {
			takeOverDestruction(name);
		}
	}

	private void keepUnprocessed(String name, Object bean) {
		this.inCreation.remove(name);
		String reason = (bean.getClass().getPackage() == AbstractBeanFactory.class.getPackage()) ? "it is null"
				: "it was not post-processed to the end, as when a post-processor needs it";
		KeepingPostProcessors none = new KeepingPostProcessors(List.of(), this.beanFactory);
		register(name, bean, new Instantiated(bean, false, none)).stopFollowing(reason);
	}

	private void takeOverDestruction(String name) {
		((DefaultSingletonBeanRegistry) this.beanFactory).registerDisposableBean(name,
				Objects.requireNonNull(this.created.get(name)));
	}

	/**
	 * Return the instance in force of a bean that has no proxy.
	 * @param container creates the first instance
	 */
	Object getInScope(String name, ObjectFactory<?> container) {
		if (!exists(name)) {
			Lock lock = this.scopeLocks.computeIfAbsent(name, (absent) -> new ReentrantLock());
			lock.lock();
			try {
				createInScope(name, container);
			}
			finally {
				lock.unlock();
			}
		}
		return Objects.requireNonNull(this.created.get(name)).handOut();
	}

	private void createInScope(String name, ObjectFactory<?> container) {
		if (exists(name)) {
			return;
		}
		BeanCreation creation = BeanCreation.ofSingleton(this.services.creations(), name, new BeanInputs());
		try (creation) {
			Object bean = container.getObject();
			if (!exists(name)) {
				keepUnprocessed(name, bean);
			}
		}
		takeOverDestruction(name);
		Objects.requireNonNull(this.created.get(name)).createdInScope();
	}

	/**
	 * Create the beans in the scope that the container would create as singletons.
	 */
	public void createEagerBeans() {
		this.definitions.types().forEach((name, type) -> {
			if (!definition(name).isSingleton()
					&& (!definition(name).isLazyInit() || SmartLifecycle.class.isAssignableFrom(type))) {
				this.beanFactory.getBean(name);
			}
		});
	}

	/**
	 * Call the beans in the scope back, as the container does with its singletons.
	 */
	public void afterSingletonsInstantiated() {
		for (String name : this.definitions.types().keySet()) {
			ReloadableBean bean = this.created.get(name);
			if (bean != null && !definition(name).isSingleton()) {
				bean.afterSingletonsInstantiated();
			}
		}
	}

	public void contextStarted() {
		this.created.values().forEach(ReloadableBean::contextStarted);
	}

	/**
	 * Note that the runners and the listeners to the ready event have had their turn.
	 */
	public void applicationReady() {
		this.created.values().forEach((bean) -> bean.returnedObjects().findChangedAndKept());
	}

	public boolean isEmpty() {
		return this.definitions.types().isEmpty();
	}

	private RootBeanDefinition definition(String name) {
		return (RootBeanDefinition) this.beanFactory.getMergedBeanDefinition(name);
	}

	/**
	 * A first instance that is being initialized.
	 *
	 * @param target the object
	 * @param existingBean whether it is another bean, which the factory method returned
	 * @param keeping finds the post-processors that keep it
	 */
	private record Instantiated(Object target, boolean existingBean, KeepingPostProcessors keeping) {
	}

	/**
	 * Comes after every other post-processor, so that all of them see the instance, and
	 * none sees the proxy.
	 */
	private final class Last implements BeanPostProcessor, StartupOnly {

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			Instantiated instantiated = ReloadableBeans.this.inCreation.remove(beanName);
			return (instantiated != null) ? adopt(beanName, bean, instantiated) : bean;
		}

	}

}
