package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.AnnotationUtils;

/**
 * Words the standard Bean Validation constraints, in any locale and without their API.
 */
public final class Constraints {

	private Constraints() {
	}

	/**
	 * Return a constraint's simple name, or an empty string for another annotation.
	 */
	public static String nameOf(Annotation annotation) {
		String name = annotation.annotationType().getName();
		boolean constraint = name.startsWith("jakarta.validation.constraints.")
				|| name.startsWith("dev.liveconf.Existing");
		return constraint ? annotation.annotationType().getSimpleName() : "";
	}

	/**
	 * Return a rule such as {@code must be at least 1}, or {@code null}.
	 */
	public static @Nullable String describe(Annotation constraint) {
		Object value = AnnotationUtils.getValue(constraint);
		boolean inclusive = !Boolean.FALSE.equals(AnnotationUtils.getValue(constraint, "inclusive"));
		return switch (nameOf(constraint)) {
			case "NotNull" -> "is required";
			case "NotBlank" -> "must not be blank";
			case "NotEmpty" -> "must not be empty";
			case "Min", "DecimalMin" -> (inclusive ? "must be at least " : "must be more than ") + value;
			case "Max", "DecimalMax" -> (inclusive ? "must be at most " : "must be less than ") + value;
			case "Positive" -> "must be more than 0";
			case "PositiveOrZero" -> "must be at least 0";
			case "Negative" -> "must be less than 0";
			case "NegativeOrZero" -> "must be at most 0";
			case "Size" ->
				size(AnnotationUtils.getValue(constraint, "min"), AnnotationUtils.getValue(constraint, "max"));
			case "Pattern" -> "must match " + AnnotationUtils.getValue(constraint, "regexp");
			case "Email" -> "must be an email address";
			case "ExistingFile" -> "must be an existing file";
			case "ExistingDirectory" -> "must be an existing directory";
			default -> null;
		};
	}

	private static String size(@Nullable Object min, @Nullable Object max) {
		if (Objects.equals(max, Integer.MAX_VALUE)) {
			return "must have a length of at least " + min;
		}
		return Objects.equals(min, 0) ? "must have a length of at most " + max
				: "must have a length from " + min + " to " + max;
	}

}
