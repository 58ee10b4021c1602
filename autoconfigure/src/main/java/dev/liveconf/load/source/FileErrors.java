package dev.liveconf.load.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import org.jspecify.annotations.Nullable;

/**
 * Collects the errors of one file while it is parsed.
 */
public final class FileErrors {

	private static final int MAX_ERRORS = 50;

	private final List<FileError> errors = new ArrayList<>();

	/**
	 * Word the errors of files that were read outside any application.
	 */
	public static ConfigException toException(List<FileError> errors) {
		SyntaxErrorExcerpts excerpts = SyntaxErrorExcerpts.withoutTypes();
		List<ConfigProblem> problems = errors.stream()
			.sorted(Comparator.comparing(FileError::origin, ConfigOrigin.FILE_ORDER).thenComparing(FileError::message))
			.<ConfigProblem>map((error) -> DefaultConfigProblem.of(Severity.ERROR, error.origin(), null,
					error.message(), excerpts.of(error.origin()), error.hint()))
			.distinct()
			.toList();
		return ProblemReport.invalid(problems);
	}

	public void add(ConfigOrigin origin, String message, @Nullable String hint) {
		add(new FileError(origin, message, hint));
	}

	public void add(FileError error) {
		ConfigFile file = error.origin().file();
		FileError encrypted = (file != null) ? file.encryptionError() : null;
		if (this.errors.size() < MAX_ERRORS) {
			this.errors.add((encrypted != null) ? encrypted : StrayCharacters.explain(error));
		}
	}

	public boolean isEmpty() {
		return this.errors.isEmpty();
	}

	public List<FileError> toList() {
		return List.copyOf(this.errors);
	}

}
