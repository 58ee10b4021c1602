package dev.liveconf.autoconfigure;

import java.util.Set;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.actuate.GroupHealth;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.rollout.HealthProbe;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Finds what a trial checks, or stops a start-up whose trial could never work.
 */
final class TrialSetup {

	private TrialSetup() {
	}

	static HealthProbe.Check check(LiveConfProperties.Trial settings, ConfigurableApplicationContext context,
			EffectiveValues values) {
		String group = StringUtils.hasText(settings.healthGroup()) ? settings.healthGroup() : null;
		boolean present = ClassUtils.isPresent("org.springframework.boot.health.actuate.endpoint.HealthEndpoint",
				context.getClassLoader())
				&& ClassUtils.isPresent("org.springframework.boot.actuate.endpoint.EndpointId",
						context.getClassLoader());
		GroupHealth health = present ? GroupHealth.of(context, group) : null;
		if (health == null) {
			throw refuse(values, "liveconf.trial.period", "needs health indicators",
					"Add spring-boot-starter-actuator.");
		}
		Set<String> groups = health.groups();
		if (group != null && !groups.contains(group)) {
			throw refuse(values, "liveconf.trial.health-group", "is not a health group",
					(groups.isEmpty() ? "" : "The groups are " + String.join(", ", groups) + ". ")
							+ "Define one under management.endpoint.health.group.");
		}
		return health;
	}

	private static ConfigException refuse(EffectiveValues values, String key, String predicate, String hint) {
		ProblemCollector problems = new ProblemCollector(values);
		EffectiveValue value = values.find(key);
		if (value != null) {
			problems.add(Severity.ERROR, value, predicate, hint);
		}
		else {
			problems.addError(null, key, key + " " + predicate, hint);
		}
		return ProblemReport.invalid(problems.list());
	}

}
