package dev.liveconf.model.problem;

import java.time.DateTimeException;
import java.util.List;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.values.EffectiveValue;

import org.springframework.beans.BeansException;
import org.springframework.boot.context.properties.bind.validation.BindValidationException;
import org.springframework.core.convert.ConversionException;

/**
 * Turns an exception from code that was given new values into problems at their keys.
 */
public final class BuildFailures {

	private static final int MAX_KEYS = 10;

	/**
	 * These say that a value or the code is wrong. Any other may be about a server that
	 * is not up yet.
	 */
	private static final List<Class<?>> LASTING = List.of(IllegalArgumentException.class, NullPointerException.class,
			ClassCastException.class, DateTimeException.class, LinkageError.class, ClassNotFoundException.class,
			BeansException.class, ConversionException.class, BindValidationException.class);

	private BuildFailures() {
	}

	/**
	 * Add a failure.
	 * @param what what went wrong, such as {@code the bean 'client' cannot be built}
	 * @param keys the changed keys that the code reads
	 */
	public static void add(String what, List<EffectiveValue> keys, Throwable failure, ProblemCollector problems) {
		boolean mayPass = classify(failure, problems);
		String message = what + ": " + problems.reason(failure);
		String hint = (mayPass && !problems.isOneOff())
				? "While the files are watched and stay as they are, this is tried again." : null;
		if (keys.isEmpty()) {
			problems.addError(null, null, message, hint);
		}
		for (EffectiveValue key : keys.subList(0, Math.min(keys.size(), MAX_KEYS))) {
			if (problems.values().get(key.id()) != null) {
				problems.add(Severity.ERROR, key, "has changed, and " + message, hint);
			}
			else {
				problems.addError(ConfigOrigin.named(key.winner().origin().label()), key.name(),
						key.name() + " was removed, and " + message, hint);
			}
		}
	}

	/**
	 * Have the configuration tried again if this is its first error, and may pass by
	 * itself.
	 * @return whether it may pass
	 */
	static boolean classify(Throwable failure, ProblemCollector problems) {
		Throwable cause = Failures.rootCause(failure);
		boolean mayPass = LASTING.stream().noneMatch((type) -> type.isInstance(cause));
		if (mayPass && !problems.hasErrors()) {
			problems.markMayPass();
		}
		return mayPass;
	}

}
