package dev.liveconf.command;

import java.lang.annotation.Annotation;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;

import dev.liveconf.model.type.Constraints;
import dev.liveconf.model.type.TypeShape;

import org.springframework.core.annotation.AnnotationUtils;

/**
 * Writes Bean Validation constraints as JSON Schema keywords.
 */
final class SchemaConstraints {

	private SchemaConstraints() {
	}

	static void add(Annotation constraint, TypeShape shape, Map<String, Object> schema) {
		Object value = AnnotationUtils.getValue(constraint);
		boolean inclusive = !Boolean.FALSE.equals(AnnotationUtils.getValue(constraint, "inclusive"));
		String size = switch (shape.kind()) {
			case LIST -> "Items";
			case MAP -> "Properties";
			default -> "Length";
		};
		switch (Constraints.nameOf(constraint)) {
			case "Min", "DecimalMin" ->
				schema.put(inclusive ? "minimum" : "exclusiveMinimum", new BigDecimal(String.valueOf(value)));
			case "Max", "DecimalMax" ->
				schema.put(inclusive ? "maximum" : "exclusiveMaximum", new BigDecimal(String.valueOf(value)));
			case "Positive" -> schema.put("exclusiveMinimum", 0);
			case "PositiveOrZero" -> schema.put("minimum", 0);
			case "Negative" -> schema.put("exclusiveMaximum", 0);
			case "NegativeOrZero" -> schema.put("maximum", 0);
			case "NotEmpty" -> schema.putIfAbsent("min" + size, 1);
			case "NotBlank" -> schema.putIfAbsent("pattern", "\\S");
			case "Pattern" -> schema.put("pattern", "^(?:" + AnnotationUtils.getValue(constraint, "regexp") + ")$");
			case "Email" -> schema.put("format", "email");
			case "Size" -> {
				schema.put("min" + size, Objects.requireNonNull(AnnotationUtils.getValue(constraint, "min")));
				schema.put("max" + size, Objects.requireNonNull(AnnotationUtils.getValue(constraint, "max")));
			}
			default -> {
				// The others have no keyword.
			}
		}
	}

}
