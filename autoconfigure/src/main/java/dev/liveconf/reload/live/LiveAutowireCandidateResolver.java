package dev.liveconf.reload.live;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.BeanCreation;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.AutowireCandidateResolver;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.core.ResolvableType;

/**
 * Fills injection points of type {@link Live}, and gives a reloadable bean the current
 * instance of a properties type that it takes plainly. The container calls it on
 * whichever thread creates a bean. It still chooses the bean itself, so qualifiers and
 * {@code @Primary} work as usual.
 * <p>
 * The handles are not beans: each is a {@code Supplier}, and frameworks that collect
 * suppliers would take them for the application's own.
 */
public final class LiveAutowireCandidateResolver extends ContextAnnotationAutowireCandidateResolver {

	private final DefaultListableBeanFactory beanFactory;

	private LiveAutowireCandidateResolver(DefaultListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	/**
	 * Make a bean factory inject handles, for its own types and those of its parents.
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory) {
		if (!(beanFactory instanceof DefaultListableBeanFactory factory)
				|| factory.getAutowireCandidateResolver() instanceof LiveAutowireCandidateResolver) {
			return;
		}
		if (factory.getAutowireCandidateResolver().getClass() == ContextAnnotationAutowireCandidateResolver.class) {
			factory.setAutowireCandidateResolver(new LiveAutowireCandidateResolver(factory));
		}
		else {
			LogFactory.getLog(LiveConfig.class)
				.warn("Live<T> cannot be injected, because this context has its own "
						+ factory.getAutowireCandidateResolver().getClass().getName());
		}
	}

	@Override
	public AutowireCandidateResolver cloneIfNecessary() {
		return new ContextAnnotationAutowireCandidateResolver();
	}

	@Override
	public @Nullable Object getSuggestedValue(DependencyDescriptor descriptor) {
		Object value = super.getSuggestedValue(descriptor);
		if (descriptor.getDependencyType() != Live.class) {
			return (value != null || descriptor instanceof ValueDescriptor) ? value : currentProperties(descriptor);
		}
		if (value != null) {
			return handleFor(value.toString(), descriptor);
		}
		ResolvableType wanted = descriptor.getResolvableType();
		Class<?> type = wanted.getGeneric().resolve();
		// The application's own bean, or a test's mock, comes first.
		if (type == null || Arrays
			.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(this.beanFactory, Live.class, true, false))
			.anyMatch((name) -> this.beanFactory.isTypeMatch(name, wanted))) {
			return null;
		}
		return handleFor(descriptor, type);
	}

	private Object handleFor(String expression, DependencyDescriptor descriptor) {
		for (BeanFactory each = this.beanFactory; each instanceof ConfigurableListableBeanFactory factory; each = factory
			.getParentBeanFactory()) {
			if (factory.containsLocalBean(LiveHandles.BEAN_NAME)) {
				// A child's placeholders may differ, but only its parent reloads.
				return factory.getBean(LiveHandles.BEAN_NAME, LiveHandles.class)
					.ofValue(expression, descriptor, factory);
			}
		}
		throw new NoSuchBeanDefinitionException(Live.class, "@Value on a Live needs liveconf's auto-configuration");
	}

	/**
	 * Return the handle of the bean that Spring would inject, were the injection point of
	 * the plain type.
	 */
	private @Nullable Object handleFor(DependencyDescriptor descriptor, Class<?> type) {
		ValueDescriptor plain = new ValueDescriptor(descriptor);
		plain.increaseNestingLevel();
		Object bean = plain.choose();
		String name = plain.chosen();
		LiveHandles handles = (name != null) ? handlesOf(name) : null;
		if (bean == null || name == null || handles == null || !handles.hasHandle(name)) {
			if (descriptor.isRequired()) {
				throw new NoLiveTypeException(descriptor.getResolvableType(), type, (bean != null) ? name : null);
			}
			return null;
		}
		BeanCreation creation = BeanCreation.current();
		if (creation != null) {
			creation.useHandle(name);
		}
		PropertiesType properties = handles.typeOf(name);
		if (properties != null) {
			return handles.get(properties);
		}
		if (creation != null) {
			// A bean must be destroyed before those that it holds a handle of.
			this.beanFactory.registerDependentBean(name, creation.beanName());
		}
		return handles.ofBean(name, bean);
	}

	/**
	 * Give a reloadable bean the current instance of a properties type that it takes
	 * plainly. The bean itself has the values of start-up.
	 */
	private @Nullable Object currentProperties(DependencyDescriptor descriptor) {
		BeanCreation creation = BeanCreation.current();
		if (creation == null || !creation.isReloadable()
				|| !this.beanFactory.containsLocalBean(LiveHandles.BEAN_NAME)) {
			return null;
		}
		LiveHandles handles = this.beanFactory.getBean(LiveHandles.BEAN_NAME, LiveHandles.class);
		if (handles.types().ofClass(descriptor.getDependencyType()).stream().noneMatch(handles::canRebuild)) {
			return null;
		}
		ValueDescriptor plain = new ValueDescriptor(descriptor);
		String name = (plain.choose() != null) ? plain.chosen() : null;
		PropertiesType type = (name != null) ? handles.types().ofBean(name) : null;
		return (type != null && handles.canRebuild(type) && this.beanFactory.isSingleton(type.beanName()))
				? handles.get(type).get() : null;
	}

	/**
	 * Return the handles of the context that defines a bean.
	 */
	private @Nullable LiveHandles handlesOf(String beanName) {
		for (BeanFactory each = this.beanFactory; each instanceof HierarchicalBeanFactory factory; each = factory
			.getParentBeanFactory()) {
			if (factory.containsLocalBean(beanName)) {
				return factory.containsLocalBean(LiveHandles.BEAN_NAME)
						? factory.getBean(LiveHandles.BEAN_NAME, LiveHandles.class) : null;
			}
		}
		return null;
	}

	/**
	 * An injection point, or the {@code T} of its {@code Live<T>}, for the container to
	 * choose a bean for.
	 */
	private final class ValueDescriptor extends DependencyDescriptor {

		private final transient Set<String> chosen = new LinkedHashSet<>();

		private final boolean live;

		ValueDescriptor(DependencyDescriptor original) {
			super(original);
			this.live = original.getDependencyType() == Live.class;
		}

		@Nullable Object choose() {
			BeanCreation creation = BeanCreation.current();
			Supplier<@Nullable Object> choice = () -> LiveAutowireCandidateResolver.this.beanFactory
				.doResolveDependency(this, (creation != null && !this.live) ? creation.beanName() : null, this.chosen,
						null);
			return (creation != null) ? creation.withoutRecording(choice) : choice.get();
		}

		@Nullable String chosen() {
			return (this.chosen.size() == 1) ? this.chosen.iterator().next() : null;
		}

		@Override
		public boolean isRequired() {
			return false;
		}

		@Override
		public boolean usesStandardBeanLookup() {
			return true;
		}

		/**
		 * Other beans of the type cannot be meant, since they have no handle.
		 */
		@Override
		public @Nullable Object resolveNotUnique(ResolvableType type, Map<String, Object> candidates) {
			List<String> names = candidates.keySet().stream().filter((name) -> {
				LiveHandles handles = handlesOf(name);
				return handles != null && handles.hasHandle(name);
			}).toList();
			if (names.size() != 1 || !this.live) {
				return super.resolveNotUnique(type, candidates);
			}
			this.chosen.add(names.get(0));
			return LiveAutowireCandidateResolver.this.beanFactory.getBean(names.get(0));
		}

	}

}
