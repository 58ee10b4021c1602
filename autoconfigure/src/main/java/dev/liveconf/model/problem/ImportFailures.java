package dev.liveconf.model.problem;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;
import org.springframework.boot.context.config.ConfigDataNotFoundException;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.config.InactiveConfigDataAccessException;
import org.springframework.boot.context.config.InvalidConfigDataPropertyException;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.origin.Origin;
import org.springframework.core.env.ConfigurableEnvironment;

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
		BindException binding = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
			.limit(10)
			.filter(BindException.class::isInstance)
			.map(BindException.class::cast)
			.findFirst()
			.orElse(null);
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
		else {
			add(failure, problems);
		}
		return ProblemReport.invalid(problems.list());
	}

	public static void add(Throwable failure, ProblemCollector problems) {
		ConfigException worded = ProblemReport.find(failure);
		if (worded != null) {
			worded.problems().forEach(problems::add);
		}
		else if (failure instanceof ConfigDataNotFoundException notFound) {
			ConfigDataLocation location = (failure instanceof ConfigDataResourceNotFoundException resource)
					? resource.getLocation()
					: (failure instanceof ConfigDataLocationNotFoundException missing) ? missing.getLocation() : null;
			problems.addError(ConfigOrigin.inFile(notFound.getOrigin()), null,
					"the required config location "
							+ problems
								.mask((location != null) ? location.toString() : notFound.getReferenceDescription())
							+ " does not exist",
					"Restore it, or put optional: before it.");
		}
		else if (failure instanceof InvalidConfigDataPropertyException invalid) {
			String key = invalid.getProperty().getName().toString();
			problems.addError(ConfigOrigin.inFile(invalid.getProperty().getOrigin()), key,
					key + ((invalid.getReplacement() != null) ? " is no longer supported"
							: " is not allowed in a profile's file"),
					(invalid.getReplacement() != null) ? "Use " + invalid.getReplacement() + " instead." : null);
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

}
