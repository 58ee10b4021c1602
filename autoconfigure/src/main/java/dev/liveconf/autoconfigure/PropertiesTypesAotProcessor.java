package dev.liveconf.autoconfigure;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

import dev.liveconf.model.binding.BindingAdvisor;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;

import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotContribution;
import org.springframework.beans.factory.aot.BeanFactoryInitializationAotProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindableRuntimeHintsRegistrar;

/**
 * Lets a native image read the fields of properties types, to copy them and show their
 * defaults. Boot registers only what binding needs.
 */
final class PropertiesTypesAotProcessor implements BeanFactoryInitializationAotProcessor {

	@Override
	public BeanFactoryInitializationAotContribution processAheadOfTime(ConfigurableListableBeanFactory beanFactory) {
		Set<Class<?>> classes = new LinkedHashSet<>();
		PropertiesTypes.of(beanFactory).forEach((type) -> collect(type.shape(), classes));
		return (generation, code) -> classes.forEach((type) -> register(type, generation.getRuntimeHints()));
	}

	private static void register(Class<?> type, RuntimeHints hints) {
		hints.reflection().registerType(type, MemberCategory.ACCESS_DECLARED_FIELDS, MemberCategory.UNSAFE_ALLOCATED);
		Collection<Class<?>> subtypes = Subtypes.of(type).values();
		if (!subtypes.isEmpty()) {
			BindableRuntimeHintsRegistrar.forTypes(subtypes).registerHints(hints);
			BindingAdvisor.registerHints(hints);
		}
	}

	private static void collect(TypeShape shape, Set<Class<?>> classes) {
		if (shape.kind() == TypeShape.Kind.OBJECT && classes.add(shape.raw())) {
			shape.subtypes().values().forEach((subtype) -> collect(subtype, classes));
			shape.properties().values().forEach((property) -> collect(property.shape().innermost(), classes));
		}
	}

}
