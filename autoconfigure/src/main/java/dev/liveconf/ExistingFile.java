package dev.liveconf;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.nio.file.Path;

import jakarta.validation.Constraint;
import jakarta.validation.Payload;

/**
 * A Bean Validation constraint: the {@link Path} must be a regular file, or a link to
 * one. {@code null} is valid.
 */
@Documented
@Constraint(validatedBy = {})
@Retention(RetentionPolicy.RUNTIME)
@Target({ ElementType.METHOD, ElementType.FIELD, ElementType.ANNOTATION_TYPE, ElementType.PARAMETER,
		ElementType.TYPE_USE })
public @interface ExistingFile {

	String message() default "must be an existing file";

	Class<?>[] groups() default {};

	Class<? extends Payload>[] payload() default {};

}
