package dev.liveconf.model.binding;

import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.model.type.PropertiesType;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells the objects that a {@code @Bean} method did not make: other beans, what those
 * beans hold, and static fields. They are collected when first needed.
 */
final class PreexistingObjects implements Predicate<Object> {

	private final ConfigurableListableBeanFactory beanFactory;

	private final PropertiesType type;

	private final Supplier<Set<Object>> objects = SingletonSupplier.of(this::collect);

	PreexistingObjects(ConfigurableListableBeanFactory beanFactory, PropertiesType type) {
		this.beanFactory = beanFactory;
		this.type = type;
	}

	@Override
	public boolean test(Object value) {
		return this.objects.get().contains(value);
	}

	private Set<Object> collect() {
		Set<Object> objects = HeldObjects.inStaticFieldsOf(this.type.beanClass());
		if (this.type.factoryMethod() != null) {
			objects.addAll(HeldObjects.inStaticFieldsOf(this.type.factoryMethod().getDeclaringClass()));
		}
		Set<String> dependencies = Set.of(this.beanFactory.getDependenciesForBean(this.type.beanName()));
		String configuration = this.beanFactory.getMergedBeanDefinition(this.type.beanName()).getFactoryBeanName();
		for (BeanFactory each = this.beanFactory; each instanceof ConfigurableListableBeanFactory factory; each = factory
			.getParentBeanFactory()) {
			HeldObjects.singletonsByName(factory).forEach((name, bean) -> {
				objects.add(bean);
				if (dependencies.contains(name) || name.equals(configuration)) {
					objects.addAll(HeldObjects.inInstanceFieldsOf(bean));
				}
			});
		}
		return objects;
	}

}
