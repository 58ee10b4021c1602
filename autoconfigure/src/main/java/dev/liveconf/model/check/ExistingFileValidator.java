package dev.liveconf.model.check;

import java.nio.file.Files;
import java.nio.file.Path;

import dev.liveconf.ExistingFile;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@link ExistingFile}. Hibernate Validator finds it as a service.
 */
public final class ExistingFileValidator implements ConstraintValidator<ExistingFile, Path> {

	@Override
	public boolean isValid(@Nullable Path path, ConstraintValidatorContext context) {
		return path == null || Files.isRegularFile(path);
	}

}
