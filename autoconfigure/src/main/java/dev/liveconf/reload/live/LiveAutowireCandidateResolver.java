package dev.liveconf.reload.live;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.type.PropertiesType;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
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

	private final ConfigurableListableBeanFactory beanFactory;

	private LiveAutowireCandidateResolver(ConfigurableListableBeanFactory beanFactory) {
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
		for (BeanFactory each = this.beanFactory; each instanceof ConfigurableListableBeanFactory factory; each = factory
			.getParentBeanFactory()) {
			if (factory.containsLocalBean(LiveHandles.BEAN_NAME)) {
				LiveHandles handles = factory.getBean(LiveHandles.BEAN_NAME, LiveHandles.class);
				PropertiesType found = choose(handles.types().ofClass(type), descriptor, factory);
				if (found != null) {
					return handles.get(found);
				}
			}
		}
		return null;
	}

	/**
	 * Choose as Spring would: by qualifier, then the primary bean, then by name.
	 */
	private @Nullable PropertiesType choose(List<PropertiesType> types, DependencyDescriptor descriptor,
			ConfigurableListableBeanFactory factory) {
		List<PropertiesType> qualified = types.stream()
			.filter((type) -> isQualified(type, descriptor, factory))
			.toList();
		if (qualified.size() <= 1) {
			return qualified.isEmpty() ? null : qualified.get(0);
		}
		return qualified.stream()
			.filter(PropertiesType::isPrimary)
			.findFirst()
			.or(() -> qualified.stream()
				.filter((type) -> type.beanName().equals(descriptor.getDependencyName()))
				.findFirst())
			.orElseThrow(() -> new NoUniqueBeanDefinitionException(descriptor.getResolvableType(),
					qualified.stream().map(PropertiesType::beanName).toList()));
	}

	private boolean isQualified(PropertiesType type, DependencyDescriptor descriptor,
			ConfigurableListableBeanFactory factory) {
		BeanDefinitionHolder holder = new BeanDefinitionHolder(factory.getMergedBeanDefinition(type.beanName()),
				type.beanName(), factory.getAliases(type.beanName()));
		for (Annotation annotation : descriptor.getAnnotations()) {
			if (isQualifier(annotation.annotationType())
					&& !checkQualifier(holder, annotation, new SimpleTypeConverter())) {
				return false;
			}
		}
		return true;
	}

}
