package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.Secret;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.BindMethod;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.validation.annotation.Validated;

/**
 * The {@code @ConfigurationProperties} beans of an application, found from their
 * definitions without creating one. It answers which of them take a key. The set is fixed
 * once it is found, and any thread may ask.
 */
public final class PropertiesTypes implements Iterable<PropertiesType> {

	public static final PropertiesTypes NONE = new PropertiesTypes();

	/** The attribute of a bean definition that stands for {@link Reloadable}. */
	public static final String NAMED_AS_RELOADABLE = Reloadable.class.getName();

	private final Map<String, PropertiesType> byBeanName = new LinkedHashMap<>();

	private final Map<KeyId, List<PropertiesType>> byPrefix = new HashMap<>();

	private final AtomicInteger version = new AtomicInteger();

	private volatile Supplier<List<String>> secretExpressions = List::of;

	private PropertiesTypes() {
	}

	public static PropertiesTypes of(ConfigurableListableBeanFactory beanFactory) {
		PropertiesTypes types = new PropertiesTypes();
		for (String name : beanFactory.getBeanDefinitionNames()) {
			if (beanFactory.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
					&& !definition.isAbstract()
					&& !beanFactory.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))) {
				Class<?> beanClass = typeOf(beanFactory, name, definition);
				if (beanClass != null) {
					Method factory = definition.getResolvedFactoryMethod();
					boolean valueObject = definition
						.getAttribute(BindMethod.class.getName()) == BindMethod.VALUE_OBJECT;
					types.add(name, beanClass, valueObject ? null : factory, valueObject, definition.isPrimary(),
							find(ConfigurationProperties.class, beanClass, factory));
					PropertiesType added = types.ofBean(name);
					if (added != null && beanFactory.getBeanDefinition(name).hasAttribute(NAMED_AS_RELOADABLE)) {
						added.markNamed();
					}
				}
			}
		}
		return types;
	}

	public static PropertiesTypes of(Class<?> type) {
		return of(type, null);
	}

	/**
	 * Describe a class, or what a factory method returns, that is not a bean.
	 */
	public static PropertiesTypes of(Class<?> type, @Nullable Method factory) {
		PropertiesTypes types = new PropertiesTypes();
		ConfigurationProperties annotation = find(ConfigurationProperties.class, type, factory);
		types.add(type.getName(), type, factory,
				factory == null && BindConstructorProvider.DEFAULT.getBindConstructor(type, false) != null, false,
				(annotation != null) ? annotation : MergedAnnotation.of(ConfigurationProperties.class).synthesize());
		return types;
	}

	/**
	 * Return the class that Boot would bind, which for a factory bean is not that of its
	 * product.
	 */
	private static @Nullable Class<?> typeOf(ConfigurableListableBeanFactory beanFactory, String name,
			RootBeanDefinition definition) {
		Class<?> type = BeanClasses.of(beanFactory, name);
		Class<?> factory = BeanClasses.of(beanFactory, BeanFactory.FACTORY_BEAN_PREFIX + name);
		return (factory != null && FactoryBean.class.isAssignableFrom(factory)
				&& find(ConfigurationProperties.class, factory, definition.getResolvedFactoryMethod()) != null)
						? factory : type;
	}

	private void add(String name, Class<?> beanClass, @Nullable Method factory, boolean valueObject, boolean primary,
			@Nullable ConfigurationProperties annotation) {
		if (annotation == null) {
			return;
		}
		Validated validated = find(Validated.class, beanClass, factory);
		ResolvableType resolvable = (factory != null && factory.getReturnType() == beanClass)
				? ResolvableType.forMethodReturnType(factory) : ResolvableType.forClass(beanClass);
		Bindable<Object> bindable = Bindable.of(resolvable)
			.withAnnotations(
					(validated != null) ? new Annotation[] { annotation, validated } : new Annotation[] { annotation })
			.withBindMethod(valueObject ? BindMethod.VALUE_OBJECT : BindMethod.JAVA_BEAN);
		PropertiesType type = new PropertiesType(name, bindable, annotation, factory, primary);
		this.byBeanName.put(name, type);
		this.byPrefix.computeIfAbsent(type.prefixId(), (prefix) -> new ArrayList<>()).add(type);
	}

	/**
	 * Find an annotation where Boot looks for it: on the factory method, then the class.
	 */
	static <A extends Annotation> @Nullable A find(Class<A> annotation, Class<?> beanClass, @Nullable Method factory) {
		A found = (factory != null) ? AnnotatedElementUtils.findMergedAnnotation(factory, annotation) : null;
		return (found != null) ? found : AnnotatedElementUtils.findMergedAnnotation(beanClass, annotation);
	}

	/**
	 * Learn from a JavaBean that Boot is about to bind.
	 */
	public void refine(PropertiesType type, Object bean) {
		if (type.refine(bean)) {
			this.version.incrementAndGet();
		}
	}

	/**
	 * Return a number that changes whenever a type turns out to take more keys.
	 */
	public int version() {
		return this.version.get();
	}

	public @Nullable PropertiesType ofBean(String beanName) {
		return this.byBeanName.get(beanName);
	}

	/**
	 * Return the types of exactly this class or, failing that, of its subclasses.
	 */
	public List<PropertiesType> ofClass(Class<?> type) {
		List<PropertiesType> exact = stream().filter((candidate) -> candidate.beanClass() == type).toList();
		return exact.isEmpty() ? stream().filter((candidate) -> type.isAssignableFrom(candidate.beanClass())).toList()
				: exact;
	}

	/**
	 * Return the types whose prefix a key is at or under, shortest prefix first.
	 */
	public List<PropertiesType> over(KeyId id) {
		List<PropertiesType> found = new ArrayList<>(this.byPrefix.getOrDefault(id, List.of()));
		for (KeyId each = id; !each.isRoot();) {
			each = each.parent();
			found.addAll(0, this.byPrefix.getOrDefault(each, List.of()));
		}
		return found;
	}

	/**
	 * Return what takes a key.
	 */
	public List<KeyTarget> targets(ConfigurationPropertyName name, KeyId id) {
		List<KeyTarget> targets = new ArrayList<>(1);
		for (PropertiesType type : over(id)) {
			KeyTarget.Walk walk = KeyTarget.walk(type, name);
			if (walk.complete()) {
				targets.add(walk.reached());
			}
		}
		return targets;
	}

	public List<KeyTarget> targets(String name) {
		ConfigurationPropertyName parsed = KeyNames.parse(name);
		return targets(parsed, KeyId.of(parsed));
	}

	/**
	 * Return the key that a variable such as {@code SHOP_MAX_ITEMS} sets.
	 */
	public @Nullable KeyPath keyOfLegacyVariable(String variable) {
		String upper = variable.toUpperCase(Locale.ROOT);
		for (PropertiesType type : this) {
			KeyTarget target = KeyTarget.ofLegacyVariable(type, upper);
			if (target != null) {
				return target.path();
			}
		}
		return null;
	}

	/**
	 * Return the {@code @Value} expressions that the application's beans read as a
	 * {@link Secret}.
	 */
	public List<String> secretExpressions() {
		return this.secretExpressions.get();
	}

	public void setSecretExpressions(Supplier<List<String>> secretExpressions) {
		this.secretExpressions = secretExpressions;
	}

	public int size() {
		return this.byBeanName.size();
	}

	public Stream<PropertiesType> stream() {
		return this.byBeanName.values().stream();
	}

	@Override
	public Iterator<PropertiesType> iterator() {
		return this.byBeanName.values().iterator();
	}

}
