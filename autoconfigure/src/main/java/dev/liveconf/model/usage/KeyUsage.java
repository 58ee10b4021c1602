package dev.liveconf.model.usage;

import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.values.EffectiveValue;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.BeansException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Knows the keys that code reads by name: with {@code @Value}, in a condition, or from
 * the environment.
 */
public final class KeyUsage {

	private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");

	private final ConfigurableListableBeanFactory beanFactory;

	private final Set<String> askedKeys;

	private final Supplier<Set<String>> annotated = SingletonSupplier.of(this::scanBeans);

	private final Set<String> askedIds = new HashSet<>();

	private int converted;

	public KeyUsage(ConfigurableListableBeanFactory beanFactory, Set<String> askedKeys) {
		this.beanFactory = beanFactory;
		this.askedKeys = askedKeys;
	}

	/**
	 * Return whether start-up looked the key up.
	 */
	public synchronized boolean wasAsked(EffectiveValue value) {
		if (this.askedKeys.contains(value.winner().written())) {
			return true;
		}
		if (this.converted != this.askedKeys.size()) {
			this.converted = this.askedKeys.size();
			this.askedKeys.forEach((key) -> this.askedIds.add(KeyNames.id(key)));
		}
		return isIn(this.askedIds, value);
	}

	/**
	 * Return whether an annotation names the key. This covers beans not yet created.
	 */
	public boolean isInAnnotation(EffectiveValue value) {
		return isIn(this.annotated.get(), value);
	}

	private static boolean isIn(Set<String> ids, EffectiveValue value) {
		// The items of a list are read by its name, but the keys inside them are not.
		String parent = value.id().substring(0, Math.max(0, value.id().lastIndexOf('.')));
		return ids.contains(value.id()) || (parent.equals(value.winner().listId()) && ids.contains(parent));
	}

	private Set<String> scanBeans() {
		Set<String> ids = new HashSet<>();
		for (String name : this.beanFactory.getBeanDefinitionNames()) {
			try {
				Class<?> type = this.beanFactory.getType(name, false);
				if (type != null && !type.getName().startsWith("org.springframework.")) {
					scanClass(ClassUtils.getUserClass(type), ids);
				}
			}
			catch (BeansException | IllegalStateException | LinkageError ex) {
				LogFactory.getLog(KeyUsage.class).trace("Cannot scan bean " + name + " for placeholders", ex);
			}
		}
		return ids;
	}

	private static void scanClass(Class<?> type, Set<String> ids) {
		scan(type.getAnnotations(), ids);
		ReflectionUtils.doWithFields(type, (field) -> scan(field.getAnnotations(), ids));
		List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredConstructors()));
		ReflectionUtils.doWithMethods(type, executables::add, ReflectionUtils.USER_DECLARED_METHODS);
		for (Executable executable : executables) {
			scan(executable.getAnnotations(), ids);
			Arrays.stream(executable.getParameterAnnotations()).forEach((annotations) -> scan(annotations, ids));
		}
	}

	private static void scan(Annotation[] annotations, Set<String> ids) {
		for (Annotation annotation : annotations) {
			PLACEHOLDER.matcher(annotation.toString())
				.results()
				.forEach((match) -> ids.add(KeyNames.id(match.group(1))));
		}
	}

}
