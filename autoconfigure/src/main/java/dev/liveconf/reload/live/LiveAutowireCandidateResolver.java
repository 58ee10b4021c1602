package dev.liveconf.reload.live;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.BeanCreation;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.AutowireCandidateResolver;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.core.ResolvableType;

/**
 * Fills injection points of type {@link Live}. The handles are not beans: each is a
 * {@code Supplier}, and frameworks that collect suppliers would take them for the
 * application's own.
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
		if (value != null || descriptor.getDependencyType() != Live.class) {
			return value;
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

	/**
	 * Return the handle of the bean that Spring would inject, were the injection point of
	 * the plain type.
	 */
	private @Nullable Object handleFor(DependencyDescriptor descriptor, Class<?> type) {
		Set<String> chosen = new LinkedHashSet<>();
		Object bean = this.beanFactory.doResolveDependency(new ValueDescriptor(descriptor, chosen), null, chosen, null);
		String name = (bean != null && chosen.size() == 1) ? chosen.iterator().next() : null;
		Live<Object> handle = (name != null) ? handleOf(name) : null;
		BeanCreation creation = BeanCreation.current();
		if (name != null && handle != null && creation != null) {
			creation.use(name);
		}
		if (handle == null && descriptor.isRequired()) {
			throw new NoLiveTypeException(descriptor.getResolvableType(), type, name);
		}
		return handle;
	}

	private @Nullable Live<Object> handleOf(String beanName) {
		LiveHandles handles = handlesOf(beanName);
		PropertiesType type = (handles != null) ? handles.typeOf(beanName) : null;
		return (handles != null && type != null) ? handles.get(type) : null;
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
	 * The {@code T} of an injection point of {@code Live<T>}, with the same name and
	 * qualifiers.
	 */
	private final class ValueDescriptor extends DependencyDescriptor {

		private final transient Set<String> chosen;

		ValueDescriptor(DependencyDescriptor live, Set<String> chosen) {
			super(live);
			this.chosen = chosen;
			increaseNestingLevel();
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
				return handles != null && handles.typeOf(name) != null;
			}).toList();
			if (names.size() != 1) {
				return super.resolveNotUnique(type, candidates);
			}
			this.chosen.add(names.get(0));
			return LiveAutowireCandidateResolver.this.beanFactory.getBean(names.get(0));
		}

	}

}
