package dev.liveconf.core.report;

import java.io.Serializable;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * A problem in its final words.
 *
 * @param severity how much it matters
 * @param origin where it is
 * @param key the key as written
 * @param message what is wrong
 * @param excerpt the line and a caret
 * @param hint what to do
 */
public record DefaultConfigProblem(ConfigProblem.Severity severity, @Nullable String origin, @Nullable String key,
		String message, @Nullable String excerpt, @Nullable String hint) implements ConfigProblem, Serializable {

	/**
	 * Where a message starts to tell of a value, or to quote what other code said of it.
	 */
	private static final Pattern VALUE_PART = Pattern
		.compile(", but is (?!not set$).*|(?<=is invalid|cannot be read): .*");

	/**
	 * Where a message starts to quote code that may have read any key.
	 */
	private static final Pattern QUOTED_CODE = Pattern
		.compile("(?<=cannot be built|refuses it|need a restart|has failed): .*");

	/**
	 * Create a problem whose parts cannot forge a log line, and whose origin shows no
	 * credentials.
	 */
	public static DefaultConfigProblem of(Severity severity, @Nullable Object origin, @Nullable String key,
			String message, @Nullable String excerpt, @Nullable String hint) {
		return new DefaultConfigProblem(severity,
				(origin != null) ? Printable.of(Redactor.CREDENTIALS_ONLY.mask(origin.toString())) : null,
				(key != null) ? Printable.of(key) : null, Printable.of(message), excerpt,
				(hint != null) ? Printable.of(hint) : null);
	}

	/**
	 * Return a problem for someone who may not see values.
	 */
	public static ConfigProblem withoutValues(ConfigProblem problem) {
		String message = QUOTED_CODE.matcher(problem.message()).replaceFirst("");
		return new DefaultConfigProblem(problem.severity(), problem.origin(), problem.key(),
				VALUE_PART.matcher(message).replaceFirst(""), null, null);
	}

	/**
	 * Return whether a problem may hold the values of other keys than its own.
	 */
	public static boolean quotesCode(ConfigProblem problem) {
		return QUOTED_CODE.matcher(problem.message()).find();
	}

	@Override
	public String toString() {
		return ((this.origin != null) ? this.origin + ": " : "")
				+ ((this.severity == ConfigProblem.Severity.WARNING) ? "warning: " : "") + this.message
				+ ((this.excerpt != null) ? "\n" + this.excerpt : "")
				+ ((this.hint != null) ? "\n    Hint: " + this.hint : "");
	}

}
