package dev.liveconf.model.problem;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.ResolvedText;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;
import org.springframework.boot.context.config.ConfigDataNotFoundException;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.config.InactiveConfigDataAccessException;
import org.springframework.boot.context.config.InvalidConfigDataPropertyException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.origin.Origin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.PlaceholderResolutionException;

/**
 * Turns what Boot throws while it reads config data into a problem.
 */
public final class ImportFailures {

	private static final Pattern CANNOT_DECRYPT = Pattern.compile("Cannot decrypt: key=(.+)");

	private ImportFailures() {
	}

	/**
	 * Word a failure that came before the application's types were known.
	 */
	public static ConfigException word(Throwable failure, @Nullable ConfigurableEnvironment environment) {
		EffectiveValues values = EffectiveValues
			.of((environment != null) ? environment.getPropertySources().stream().toList() : List.of());
		ProblemCollector problems = new ProblemCollector(values);
		BindException binding = Failures.find(failure, BindException.class);
		PlaceholderResolutionException unresolved = Failures.find(failure, PlaceholderResolutionException.class);
		// Spring Cloud stops a start-up by itself, and names only the key.
		Matcher undecryptable = CANNOT_DECRYPT.matcher(String.valueOf(failure.getMessage()));
		EffectiveValue encrypted = undecryptable.matches() ? values.find(undecryptable.group(1)) : null;
		if (encrypted != null) {
			problems.addError(encrypted.winner().origin(), encrypted.winner().written(),
					encrypted.winner().written() + " cannot be decrypted", null);
		}
		else if (binding != null && binding.getProperty() != null
				&& values.get(KeyId.of(binding.getProperty().getName())) != null) {
			new BindFailures(problems).add(binding);
		}
		else if (unresolved == null || !addUses(unresolved.getPlaceholder(), problems)) {
			add(failure, problems);
		}
		return ProblemReport.invalid(problems.list());
	}

	/**
	 * A condition that cannot resolve a placeholder does not say which key has it.
	 * @return whether any has
	 */
	private static boolean addUses(String placeholder, ProblemCollector problems) {
		for (EffectiveValue value : problems.values().all()) {
			ResolvedText resolved = value.resolved();
			if (resolved != null && resolved.fault() == ResolvedText.Fault.UNRESOLVED
					&& resolved.culprit().equals(placeholder)) {
				problems.add(ConfigProblem.Severity.ERROR, value,
						"has a placeholder that is not set, and start-up needs its value",
						"Set what it refers to, or give it a default, as in ${name:default}.");
			}
		}
		return problems.hasErrors();
	}

	public static void add(Throwable failure, ProblemCollector problems) {
		ConfigException worded = ProblemReport.find(failure);
		if (worded != null) {
			worded.problems().forEach(problems::add);
		}
		else if (failure instanceof ConfigDataNotFoundException notFound) {
			problems.addError(ConfigOrigin.inFile(notFound.getOrigin()), null,
					"the required config location " + problems.mask(locationOf(notFound)) + " does not exist",
					"Restore it, or put optional: before it.");
		}
		else if (failure instanceof InvalidConfigDataPropertyException invalid) {
			String key = invalid.getProperty().getName().toString();
			ConfigOrigin origin = ConfigOrigin.inFile(invalid.getProperty().getOrigin());
			if (invalid.getReplacement() != null) {
				problems.addError(origin, key, key + " is no longer supported",
						"Use " + invalid.getReplacement() + " instead.");
			}
			else {
				problems.addError(origin, key, key + " is not allowed in a profile's file", null);
			}
		}
		else if (failure instanceof InactiveConfigDataAccessException inactive) {
			problems.addError(ConfigOrigin.inFile(inactive.getOrigin()), inactive.getPropertyName(),
					inactive.getPropertyName() + " is needed before profiles are known, but is set for a profile",
					"Move it to the part of the file that always applies.");
		}
		else {
			BuildFailures.classify(failure, problems);
			Origin origin = (failure instanceof BindException bind) ? bind.getOrigin() : null;
			problems.addError(ConfigOrigin.inFile(origin), null,
					"config data cannot be read: " + problems.reason(failure), null);
		}
	}

	private static String locationOf(ConfigDataNotFoundException failure) {
		if (failure instanceof ConfigDataResourceNotFoundException resource && resource.getLocation() != null) {
			return resource.getLocation().toString();
		}
		return (failure instanceof ConfigDataLocationNotFoundException missing) ? missing.getLocation().toString()
				: failure.getReferenceDescription();
	}

}
