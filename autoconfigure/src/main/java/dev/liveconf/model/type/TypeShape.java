package dev.liveconf.model.type;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindMethod;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.Resource;
import org.springframework.util.ClassUtils;
import org.springframework.util.MimeType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.util.unit.DataSize;

/**
 * What Boot's binder can put into a type: a value, a list, a map, or an object with
 * properties. It lets liveconf tell which type takes a key without binding anything.
 * <p>
 * Nested shapes are worked out when first asked for, so types may be recursive and unused
 * parts cost nothing. A JavaBean may turn out to hold subclasses with more properties,
 * which {@link #refine} adds as Boot binds it. Any thread may read a shape.
 */
public final class TypeShape {

	private static final int MAX_REFINED_DEPTH = 8;

	private final ResolvableType type;

	private final Class<?> raw;

	private final Kind kind;

	private final Supplier<Map<String, BindableProperty>> properties;

	private final Supplier<Map<String, TypeShape>> subtypes = SingletonSupplier.of(this::findSubtypes);

	private final Supplier<TypeShape> element = SingletonSupplier.of(this::findElement);

	private volatile @Nullable Map<String, BindableProperty> refined;

	private volatile @Nullable Class<?> instanceClass;

	private TypeShape(ResolvableType type, @Nullable BindMethod rootMethod) {
		this.type = type;
		this.raw = type.resolve(Object.class);
		Kind kind = kindOf(this.raw);
		boolean boundByProperties = (rootMethod != null) ? kind == Kind.VALUE
				: kind == Kind.OPEN && !Subtypes.of(this.raw).isEmpty();
		this.kind = boundByProperties ? Kind.OBJECT : kind;
		this.properties = SingletonSupplier.of(() -> findProperties(rootMethod));
	}

	/**
	 * Create the shape of a key that several subtypes have, each with an object of its
	 * own.
	 */
	private TypeShape(List<TypeShape> alternatives) {
		this.type = ResolvableType.forClass(Object.class);
		this.raw = Object.class;
		this.kind = Kind.OBJECT;
		this.properties = SingletonSupplier.of(() -> union(alternatives));
	}

	public static TypeShape ofRoot(ResolvableType type, BindMethod method) {
		return new TypeShape(type, method);
	}

	public static TypeShape of(ResolvableType type) {
		return new TypeShape((type.resolve() == Optional.class) ? type.getGeneric(0) : type, null);
	}

	private static Kind kindOf(Class<?> type) {
		if (Map.class.isAssignableFrom(type)) {
			return Kind.MAP;
		}
		if (Collection.class.isAssignableFrom(type)
				|| (type.isArray() && type != byte[].class && type != char[].class)) {
			return Kind.LIST;
		}
		if (type == Object.class) {
			return Kind.OPEN;
		}
		if (type.isPrimitive() || type.isArray() || type.isEnum() || type.getName().startsWith("java.")
				|| type == Secret.class || type == DataSize.class || Resource.class.isAssignableFrom(type)
				|| MimeType.class.isAssignableFrom(type)) {
			return Kind.VALUE;
		}
		return Modifier.isAbstract(type.getModifiers()) ? Kind.OPEN : Kind.OBJECT;
	}

	private Map<String, BindableProperty> findProperties(@Nullable BindMethod rootMethod) {
		if (this.kind != Kind.OBJECT) {
			return Map.of();
		}
		return isSealed() ? propertiesOfSubtypes() : BindableProperty.findAll(this.type, rootMethod);
	}

	private Map<String, TypeShape> findSubtypes() {
		Map<String, TypeShape> shapes = new LinkedHashMap<>();
		if (this.kind == Kind.OBJECT) {
			Subtypes.of(this.raw)
				.forEach((name, subtype) -> shapes.put(name, of(Subtypes.resolve(this.type, subtype))));
		}
		return shapes;
	}

	private Map<String, BindableProperty> propertiesOfSubtypes() {
		Map<String, BindableProperty> all = new LinkedHashMap<>();
		all.put(Subtypes.KEY, new BindableProperty(Subtypes.KEY, Subtypes.KEY,
				of(ResolvableType.forClass(String.class)), List.of(), null, true, false));
		union(subtypes().values()).forEach(all::putIfAbsent);
		return all;
	}

	private static Map<String, BindableProperty> union(Collection<TypeShape> shapes) {
		Map<String, BindableProperty> all = new LinkedHashMap<>();
		for (TypeShape shape : shapes) {
			shape.properties()
				.forEach((name, property) -> all.merge(name, property,
						(first, next) -> first.sharedAs(either(first.shape(), next.shape()))));
		}
		return all;
	}

	/**
	 * Return a shape that takes what either of two does, and hides what either does.
	 */
	private static TypeShape either(TypeShape one, TypeShape other) {
		if (one.holdsSecrets() || (one.raw != Object.class && one.type.toString().equals(other.type.toString()))) {
			return one;
		}
		if (other.holdsSecrets()) {
			return other;
		}
		return (one.kind == Kind.OBJECT && other.kind == Kind.OBJECT) ? new TypeShape(List.of(one, other))
				: of(ResolvableType.forClass(Object.class));
	}

	private TypeShape findElement() {
		if (this.kind == Kind.MAP) {
			return of(Properties.class.isAssignableFrom(this.raw) ? ResolvableType.forClass(String.class)
					: this.type.asMap().getGeneric(1));
		}
		return of(this.type.isArray() ? this.type.getComponentType() : this.type.asCollection().getGeneric());
	}

	public ResolvableType type() {
		return this.type;
	}

	public Class<?> raw() {
		return this.raw;
	}

	public Kind kind() {
		return this.kind;
	}

	/**
	 * Return, by name, the shapes among which a sealed type's {@code type} key chooses.
	 */
	public Map<String, TypeShape> subtypes() {
		return this.subtypes.get();
	}

	public boolean isSealed() {
		return !subtypes().isEmpty();
	}

	/**
	 * Return an object's properties by their uniform names. A sealed type has those of
	 * all its subtypes.
	 */
	public Map<String, BindableProperty> properties() {
		Map<String, BindableProperty> refined = this.refined;
		return (refined != null) ? refined : this.properties.get();
	}

	/**
	 * Add the properties that nested objects have because they are of a subclass. Boot
	 * binds an existing object by its own class.
	 * @return whether there were any
	 */
	boolean refine(Object instance, int depth) {
		boolean found = false;
		for (BindableProperty property : properties().values()) {
			TypeShape nested = property.shape();
			Object value = ((nested.kind == Kind.OBJECT || nested.kind == Kind.OPEN) && depth < MAX_REFINED_DEPTH)
					? property.read(instance) : null;
			if (value != null && !value.getClass().getName().startsWith("java.")) {
				found |= nested.addPropertiesOf(ClassUtils.getUserClass(value));
				found |= nested.refine(value, depth + 1);
			}
		}
		return found;
	}

	/**
	 * Return the name of the subtype that a JavaBean has here by default, once that bean
	 * has been seen.
	 */
	public @Nullable String defaultSubtype() {
		return nameOfSubtype(this.instanceClass);
	}

	public @Nullable String nameOfSubtype(@Nullable Class<?> subclass) {
		return subtypes().entrySet()
			.stream()
			.filter((subtype) -> subtype.getValue().raw == subclass)
			.map(Map.Entry::getKey)
			.findFirst()
			.orElse(null);
	}

	private boolean addPropertiesOf(Class<?> subclass) {
		this.instanceClass = subclass;
		if (subclass == this.raw) {
			return false;
		}
		Map<String, BindableProperty> all = new LinkedHashMap<>(properties());
		BindableProperty.findAll(ResolvableType.forClass(subclass), BindMethod.JAVA_BEAN)
			.forEach((name, property) -> all.putIfAbsent(name, property.undeclared()));
		boolean more = all.size() > properties().size();
		this.refined = all;
		return more;
	}

	/**
	 * Return the shape of a list's items or a map's values.
	 */
	public TypeShape element() {
		return this.element.get();
	}

	/**
	 * Return this shape or, for lists and maps, that of what they hold in the end.
	 */
	public TypeShape innermost() {
		TypeShape shape = this;
		// A class can be a list of itself.
		for (int i = 0; i < 8 && (shape.kind == Kind.LIST || shape.kind == Kind.MAP); i++) {
			shape = shape.element();
		}
		return shape;
	}

	/**
	 * Return whether this is anything but an object with keys of its own.
	 */
	public boolean isValue() {
		return this.kind != Kind.OBJECT || properties().isEmpty();
	}

	/**
	 * Return whether this is a {@link Secret}, or a list or map of them.
	 */
	public boolean holdsSecrets() {
		return innermost().raw == Secret.class;
	}

	/**
	 * The ways that a type is bound.
	 */
	public enum Kind {

		/**
		 * From one value.
		 */
		VALUE,

		/**
		 * From keys for its properties, or from one value if a converter exists.
		 */
		OBJECT,

		/**
		 * From any keys.
		 */
		MAP,

		/**
		 * From indexes, or one value with commas.
		 */
		LIST,

		/**
		 * From keys that only the instance can tell.
		 */
		OPEN

	}

}
