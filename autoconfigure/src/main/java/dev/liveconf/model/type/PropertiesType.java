package dev.liveconf.model.type;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindMethod;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;

/**
 * One {@code @ConfigurationProperties} bean, known from its definition. It is
 * <em>live</em> once the application has asked for its {@link Live} or its proxy.
 * Instances are compared by identity, and any thread may read them.
 */
public final class PropertiesType {

	private final String beanName;

	private final Bindable<Object> bindable;

	private final ConfigurationProperties annotation;

	private final @Nullable Method factoryMethod;

	/** Whether {@code liveconf.reloadable} names its bean. */
	private boolean named;

	private final boolean primary;

	private final KeyPath prefix;

	private final KeyId prefixId;

	private volatile Supplier<List<String>> expressions = SingletonSupplier.of(this::findExpressions);

	private volatile TypeShape shape;

	private volatile boolean live;

	PropertiesType(String beanName, Bindable<Object> bindable, ConfigurationProperties annotation,
			@Nullable Method factoryMethod, boolean primary) {
		this.primary = primary;

		this.beanName = beanName;
		this.bindable = bindable;
		this.annotation = annotation;
		this.factoryMethod = factoryMethod;
		this.prefix = annotation.prefix().isEmpty() ? KeyPath.ROOT : KeyPath.parse(annotation.prefix());
		this.prefixId = KeyId.of(annotation.prefix());
		this.shape = TypeShape.ofRoot(bindable.getType(),
				isValueObject() ? BindMethod.VALUE_OBJECT : BindMethod.JAVA_BEAN);
	}

	/**
	 * Use what the bean itself tells, where its definition declared something more
	 * general.
	 * @return whether it takes more keys than was known
	 */
	boolean refine(Object bean) {
		Class<?> instanceClass = ClassUtils.getUserClass(bean);
		boolean differs = instanceClass != this.shape.raw() && this.shape.kind() != TypeShape.Kind.MAP
				&& this.shape.kind() != TypeShape.Kind.LIST;
		if (differs) {
			this.shape = TypeShape.ofRoot(ResolvableType.forClass(instanceClass), BindMethod.JAVA_BEAN);
			this.expressions = SingletonSupplier.of(this::findExpressions);
		}
		return (isApplicationType() && this.shape.refine(bean, 0)) || differs;
	}

	/**
	 * Return whether Boot checks this type's Bean Validation constraints.
	 */
	public boolean isValidated() {
		return PropertiesTypes.find(Validated.class, beanClass(), this.factoryMethod) != null;
	}

	/**
	 * Return whether the bound object is a {@link FactoryBean}, and the bean is its
	 * product.
	 */
	public boolean isFactoryBean() {
		return FactoryBean.class.isAssignableFrom(beanClass());
	}

	public String beanName() {
		return this.beanName;
	}

	public Class<?> beanClass() {
		return this.shape.raw();
	}

	public Bindable<Object> bindable() {
		return this.bindable;
	}

	public ConfigurationProperties annotation() {
		return this.annotation;
	}

	public @Nullable Method factoryMethod() {
		return this.factoryMethod;
	}

	public boolean isPrimary() {
		return this.primary;
	}

	public KeyPath prefix() {
		return this.prefix;
	}

	public KeyId prefixId() {
		return this.prefixId;
	}

	public TypeShape shape() {
		return this.shape;
	}

	/**
	 * Return the placeholders in this type's own {@code @Value} and {@code @DefaultValue}
	 * annotations, which may refer to keys outside its prefix.
	 */
	public List<String> expressions() {
		return this.expressions.get();
	}

	private List<String> findExpressions() {
		if (!isApplicationType()) {
			return List.of();
		}
		List<String> found = new ArrayList<>(
				isValueObject() ? List.of() : InjectedValues.of(beanClass()).expressions());
		addDefaults(this.shape, new HashSet<>(), found);
		return found.stream().filter((text) -> text.contains("${")).toList();
	}

	private static void addDefaults(TypeShape shape, Set<Class<?>> seen, List<String> found) {
		if (shape.kind() == TypeShape.Kind.OBJECT && !seen.add(shape.raw())) {
			return;
		}
		shape.subtypes().values().forEach((subtype) -> addDefaults(subtype, seen, found));
		for (BindableProperty property : shape.properties().values()) {
			DefaultValue defaultValue = property.annotation(DefaultValue.class);
			Collections.addAll(found, (defaultValue != null) ? defaultValue.value() : new String[0]);
			addDefaults(property.shape().innermost(), seen, found);
		}
	}

	public boolean isValueObject() {
		return this.bindable.getBindMethod() == BindMethod.VALUE_OBJECT;
	}

	/**
	 * Return whether this is the application's type, and not Spring's or liveconf's.
	 */
	public boolean isApplicationType() {
		Class<?> owner = (this.factoryMethod != null) ? this.factoryMethod.getDeclaringClass() : beanClass();
		return !ApplicationCode.isSpring(owner.getName()) && !ApplicationCode.isLiveConf(owner);
	}

	/**
	 * Return whether the application follows this type's changes.
	 */
	public boolean isLive() {
		return this.live;
	}

	/**
	 * Return whether this type is annotated, and a proxy can stand for it.
	 */
	public boolean isReloadable() {
		return hasReloadableAnnotation() && ProxyableTypes.whyNoProxy(beanClass()) == null;
	}

	public boolean hasReloadableAnnotation() {
		return this.named || (isApplicationType()
				&& PropertiesTypes.find(Reloadable.class, beanClass(), this.factoryMethod) != null);
	}

	void markNamed() {
		this.named = true;
	}

	public void markLive() {
		this.live = true;
	}

	@Override
	public String toString() {
		return beanClass().getName() + " (prefix '" + this.prefix + "')";
	}

}
