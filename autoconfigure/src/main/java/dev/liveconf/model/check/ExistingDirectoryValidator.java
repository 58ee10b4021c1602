package dev.liveconf.model.check;

import java.nio.file.Files;
import java.nio.file.Path;

import dev.liveconf.ExistingDirectory;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@link ExistingDirectory}. Hibernate Validator finds it as a service.
 */
public final class ExistingDirectoryValidator implements ConstraintValidator<ExistingDirectory, Path> {

	@Override
	public boolean isValid(@Nullable Path path, ConstraintValidatorContext context) {
		return path == null || Files.isDirectory(path);
	}

}
