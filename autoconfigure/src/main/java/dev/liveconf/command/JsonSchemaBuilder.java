package dev.liveconf.command;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.document.Condition;
import dev.liveconf.load.source.Limits;
import dev.liveconf.model.problem.Expectations;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;

import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * Builds a JSON Schema that refuses what binding would refuse or ignore, under the
 * prefixes of the application's types. Other keys are left open.
 */
final class JsonSchemaBuilder {

	private static final String DURATION = "^([+-]?\\d+([nNuUmM]?[sS]|[mMhHdD])?|[+-]?[pP].+)$";

	private static final String SIZE = "^[+-]?\\d+ ?([KMGT]?B)?$";

	private static final Map<String, Object> PLACEHOLDER = text("\\$\\{");

	private final PropertiesTypes types;

	private final KeyRows rows;

	private final Map<KeyId, PropertyOption> options = new HashMap<>();

	JsonSchemaBuilder(PropertiesTypes types, KeyRows rows) {
		this.types = types;
		this.rows = rows;
		PropertyOption.ofApplication(types).forEach((option) -> this.options.put(option.id(), option));
	}

	Map<String, Object> build() {
		Map<String, Object> root = JsonViews.object("$schema", "http://json-schema.org/draft-07/schema#");
		root.putAll(object(KeyPath.ROOT, List.of(), List.of()));
		Map<String, Object> branches = JsonViews.object("type", "object", "additionalProperties", Map.of("$ref", "#"));
		Map<String, Object> properties = new LinkedHashMap<>();
		if (root.get("properties") instanceof Map<?, ?> own) {
			own.forEach((name, schema) -> properties.put(name.toString(), schema));
		}
		Condition.TABLES.forEach((table) -> properties.put(table, branches));
		root.put("properties", properties);
		return root;
	}

	/**
	 * Describe a table, which several types may share.
	 */
	private Map<String, Object> object(KeyPath path, List<TypeShape> known, List<Class<?>> enclosing) {
		List<TypeShape> shapes = new ArrayList<>(known);
		KeyId id = KeyId.of(path);
		boolean owned = !known.isEmpty()
				|| this.types.stream().anyMatch((type) -> type.isApplicationType() && type.prefixId().equals(id));
		this.types.stream()
			.filter((type) -> owned && type.prefixId().equals(id))
			.forEach((type) -> shapes.add(type.shape()));
		List<Class<?>> within = Stream.concat(enclosing.stream(), shapes.stream().map(TypeShape::raw)).toList();
		Map<String, Object> properties = new LinkedHashMap<>();
		for (TypeShape shape : shapes) {
			shape.properties()
				.values()
				.forEach((property) -> properties.putIfAbsent(property.name(),
						property(path.key(property.name()), property, within)));
		}
		for (PropertiesType type : this.types) {
			if (type.prefix().depth() > path.depth() && type.prefixId().isAtOrUnder(id)
					&& (owned || type.isApplicationType())) {
				KeyPath next = type.prefix().steps().get(path.depth());
				properties.computeIfAbsent(next.lastKey(), (name) -> object(next, List.of(), enclosing));
			}
		}
		boolean closed = owned && path.depth() > 0
				&& shapes.stream().allMatch((shape) -> shape.kind() == TypeShape.Kind.OBJECT);
		return JsonViews.object("type", "object", "properties", properties, "patternProperties",
				closed ? otherSpellings(properties.keySet()) : null, "additionalProperties", closed ? false : null);
	}

	/**
	 * Allow {@code maxItems} and {@code max_items} for {@code max-items}, and YAML's keys
	 * with dots.
	 */
	private static Map<String, Object> otherSpellings(Set<String> names) {
		Map<String, Object> patterns = new LinkedHashMap<>();
		for (String name : names) {
			String relaxed = Pattern.compile("-(.)")
				.matcher(name)
				.replaceAll((word) -> "[-_]?[" + word.group(1) + word.group(1).toUpperCase(Locale.ROOT) + "]");
			patterns.put("^" + relaxed + "($|[.\\[])", Map.of());
		}
		return patterns;
	}

	private Map<String, Object> property(KeyPath path, BindableProperty property, List<Class<?>> enclosing) {
		KeyId id = KeyId.of(path);
		PropertyOption option = this.options.get(id);
		Map<String, Object> schema = JsonViews.object("description", this.rows.description(id), "default",
				(option != null) ? OptionHelp.of(option, this.rows).typedDefault(property.shape()) : null);
		Map<String, Object> value = shape(path, property.shape(), enclosing);
		property.annotations().forEach((annotation) -> SchemaConstraints.add(annotation, property.shape(), value));
		if (property.shape().isValue()) {
			schema.put("anyOf", List.of(value, PLACEHOLDER));
		}
		else {
			schema.putAll(value);
		}
		return schema;
	}

	private Map<String, Object> shape(KeyPath path, TypeShape shape, List<Class<?>> enclosing) {
		if (enclosing.contains(shape.raw()) || shape.kind() == TypeShape.Kind.OPEN || path.depth() > Limits.DEPTH) {
			return JsonViews.object();
		}
		return switch (shape.kind()) {
			// A list may also be one value with commas.
			case LIST ->
				JsonViews.object("type", List.of("array", "string"), "items", element(path.index(0), shape, enclosing));
			case MAP -> {
				Object element = element(path.key("key"), shape, enclosing);
				// In a map of simple values, a key with dots is a nested table.
				if (shape.element().kind() == TypeShape.Kind.VALUE) {
					element = Map.of("anyOf", List.of(element, Map.of("type", "object")));
				}
				yield JsonViews.object("type", "object", "additionalProperties", element);
			}
			default -> {
				if (shape.isSealed()) {
					yield sealed(path, shape, enclosing);
				}
				yield shape.isValue() ? value(ClassUtils.resolvePrimitiveIfNecessary(shape.raw()))
						: object(path, List.of(shape), enclosing);
			}
		};
	}

	/**
	 * A profile's table may leave out the type, so it is not required. Text is for the
	 * application's own converter.
	 */
	private Map<String, Object> sealed(KeyPath path, TypeShape shape, List<Class<?>> enclosing) {
		List<Class<?>> within = Stream.concat(enclosing.stream(), Stream.of(shape.raw())).toList();
		Set<String> allNames = new LinkedHashSet<>();
		List<Object> cases = new ArrayList<>();
		shape.subtypes().forEach((name, subtype) -> {
			String simple = subtype.raw().getSimpleName();
			Set<String> names = new LinkedHashSet<>(List.of(name, simple, StringUtils.uncapitalize(simple),
					name.replace('-', '_'), KeyTarget.legacyForm(name)));
			allNames.addAll(names);
			cases.add(JsonViews.object("if",
					JsonViews.object("type", "object", "properties", Map.of(Subtypes.KEY, Map.of("enum", names)),
							"required", List.of(Subtypes.KEY)),
					"then", withTypeKey(object(path, List.of(subtype), within), Map.of())));
		});
		Map<String, Object> schema = withTypeKey(object(path, List.of(shape), enclosing),
				Map.of("anyOf", List.of(Map.of("enum", allNames), PLACEHOLDER)));
		schema.put("type", List.of("object", "string"));
		schema.put("allOf", cases);
		return schema;
	}

	private static Map<String, Object> withTypeKey(Map<String, Object> object, Map<String, Object> typeKey) {
		Map<Object, Object> properties = new LinkedHashMap<>(
				(Map<?, ?>) Objects.requireNonNull(object.get("properties")));
		properties.put(Subtypes.KEY, typeKey);
		object.put("properties", properties);
		return object;
	}

	private Map<String, Object> element(KeyPath path, TypeShape container, List<Class<?>> enclosing) {
		Map<String, Object> schema = shape(path, container.element(), enclosing);
		return container.element().isValue() ? Map.of("anyOf", List.of(schema, PLACEHOLDER)) : schema;
	}

	/**
	 * Describe a single value. A pattern applies only if it is written as text.
	 */
	private static Map<String, Object> value(Class<?> type) {
		if (type == Boolean.class) {
			return orText("boolean", "^(true|false|on|off|yes|no|1|0)$");
		}
		if (type == Integer.class || type == Long.class || type == Short.class || type == Byte.class
				|| type == BigInteger.class) {
			return orText("integer", "^[+-]?\\d+$");
		}
		if (Number.class.isAssignableFrom(type)) {
			return orText("number", "^[+-]?[\\d.]+([eE][+-]?\\d+)?$");
		}
		if (type == Duration.class || type == DataSize.class) {
			return orText("integer", (type == Duration.class) ? DURATION : SIZE);
		}
		if (type.isEnum()) {
			Set<String> names = new LinkedHashSet<>(Expectations.choices(type));
			Arrays.stream(type.getEnumConstants()).forEach((constant) -> names.add(((Enum<?>) constant).name()));
			return JsonViews.object("enum", names);
		}
		return JsonViews.object("type", List.of("string", "number", "boolean"));
	}

	private static Map<String, Object> orText(String type, String pattern) {
		return JsonViews.object("type", List.of(type, "string"), "pattern", pattern);
	}

	private static Map<String, Object> text(String pattern) {
		return JsonViews.object("type", "string", "pattern", pattern);
	}

}
