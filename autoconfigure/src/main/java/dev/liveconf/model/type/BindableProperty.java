package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

import dev.liveconf.core.key.KeyNames;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.BindMethod;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * A constructor parameter or JavaBean property that the binder fills.
 *
 * @param name the dashed name
 * @param javaName the name in the source code
 * @param shape what it holds
 * @param annotations the annotations on its parameter, field and getter
 * @param field the field that holds it, if there is one of the same name
 * @param declared whether the declared type has it, and not only the class of an instance
 * @param required whether the language demands a value, as Kotlin does
 */
public record BindableProperty(String name, String javaName, TypeShape shape, List<Annotation> annotations,
		@Nullable Field field, boolean declared, boolean required) {

	static Map<String, BindableProperty> findAll(ResolvableType type, @Nullable BindMethod rootMethod) {
		Map<String, BindableProperty> found = new LinkedHashMap<>();
		try {
			if (rootMethod != BindMethod.JAVA_BEAN) {
				addParameters(type, rootMethod == null, found);
			}
			if (rootMethod != BindMethod.VALUE_OBJECT && !type.toClass().isRecord()) {
				addBeanProperties(type, found);
			}
		}
		catch (LinkageError | IllegalStateException | TypeNotPresentException ex) {
			// The binder cannot see into this class either.
			return found;
		}
		return found;
	}

	private static void addParameters(ResolvableType type, boolean nested, Map<String, BindableProperty> found) {
		Constructor<?> constructor = BindConstructorProvider.DEFAULT.getBindConstructor(type.toClass(), nested);
		String[] names = (constructor != null) ? new DefaultParameterNameDiscoverer().getParameterNames(constructor)
				: null;
		for (int i = 0; constructor != null && names != null && i < names.length; i++) {
			MethodParameter parameter = new MethodParameter(constructor, i);
			List<Annotation> annotations = new ArrayList<>(List.of(parameter.getParameterAnnotations()));
			for (String accessor : List.of(names[i], "get" + StringUtils.capitalize(names[i]))) {
				Method getter = ReflectionUtils.findMethod(type.toClass(), accessor);
				Collections.addAll(annotations, (getter != null) ? getter.getAnnotations() : new Annotation[0]);
			}
			add(type, names[i], TypeShape.of(ResolvableType.forMethodParameter(parameter, type)),
					annotations.toArray(new Annotation[0]), KotlinConstructors.isRequired(parameter), found);
		}
	}

	private static void addBeanProperties(ResolvableType type, Map<String, BindableProperty> found) {
		Map<String, Method> getters = new TreeMap<>();
		Map<String, Method> setters = new TreeMap<>();
		ReflectionUtils.doWithMethods(type.toClass(), (method) -> {
			collect(method, "get", 0, getters);
			collect(method, "is", 0, getters);
			collect(method, "set", 1, setters);
		}, BindableProperty::isAccessor);
		// Fields give the order in which the author thinks of the properties.
		Set<String> names = new LinkedHashSet<>();
		ReflectionUtils.doWithFields(type.toClass(), (field) -> names.add(field.getName()));
		names.addAll(setters.keySet());
		names.addAll(getters.keySet());
		for (String name : names) {
			Method getter = getters.get(name);
			Method setter = setters.get(name);
			Method accessor = (setter != null) ? setter : getter;
			if (accessor != null) {
				MethodParameter parameter = new MethodParameter(accessor, (setter != null) ? 0 : -1);
				TypeShape shape = TypeShape.of(ResolvableType.forMethodParameter(parameter, type));
				if (setter != null || shape.kind() != TypeShape.Kind.VALUE) {
					add(type, name, shape, (getter != null) ? getter.getAnnotations() : new Annotation[0], false,
							found);
				}
			}
		}
	}

	private static boolean isAccessor(Method method) {
		int excluded = Modifier.PRIVATE | Modifier.PROTECTED | Modifier.ABSTRACT | Modifier.STATIC;
		return (method.getModifiers() & excluded) == 0 && !method.isBridge()
				&& method.getDeclaringClass() != Object.class;
	}

	private static void collect(Method method, String prefix, int parameters, Map<String, Method> accessors) {
		if (method.getParameterCount() == parameters && method.getName().startsWith(prefix)
				&& method.getName().length() > prefix.length()) {
			accessors.putIfAbsent(StringUtils.uncapitalizeAsProperty(method.getName().substring(prefix.length())),
					method);
		}
	}

	private static void add(ResolvableType owner, String javaName, TypeShape shape, Annotation[] declared,
			boolean required, Map<String, BindableProperty> found) {
		Field field = ReflectionUtils.findField(owner.toClass(), javaName);
		Set<Annotation> annotations = new LinkedHashSet<>(List.of(declared));
		if (field != null) {
			annotations.addAll(List.of(field.getAnnotations()));
		}
		String name = javaName;
		for (Annotation annotation : annotations) {
			name = (annotation instanceof Name renamed) ? renamed.value() : name;
		}
		found.putIfAbsent(KeyNames.uniform(name), new BindableProperty(DataObjectPropertyName.toDashedForm(name),
				javaName, shape, List.copyOf(annotations), field, true, required));
	}

	/**
	 * Return this property as one that several subtypes have, each with its own rules and
	 * default.
	 */
	BindableProperty sharedAs(TypeShape shared) {
		return new BindableProperty(this.name, this.javaName, shared, List.of(), null, this.declared, false);
	}

	BindableProperty undeclared() {
		return new BindableProperty(this.name, this.javaName, this.shape, this.annotations, this.field, false,
				this.required);
	}

	public <A extends Annotation> @Nullable A annotation(Class<A> type) {
		return this.annotations.stream().filter(type::isInstance).map(type::cast).findFirst().orElse(null);
	}

	/**
	 * Return this property's value in an instance, or {@code null} if it has no field.
	 */
	public @Nullable Object read(@Nullable Object instance) {
		if (this.field == null || !this.field.getDeclaringClass().isInstance(instance)
				|| !this.field.trySetAccessible()) {
			return null;
		}
		return ReflectionUtils.getField(this.field, instance);
	}

}
