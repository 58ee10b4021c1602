package dev.liveconf.autoconfigure;

import java.util.Set;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.actuate.GroupHealth;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.ConfigReloader;
import dev.liveconf.reload.rollout.HealthProbe;
import dev.liveconf.reload.rollout.Trial;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Turns the trial on, or stops a start-up whose trial could never work.
 */
final class TrialSetup {

	private TrialSetup() {
	}

	static Trial create(LiveConfProperties.Trial settings, ConfigurableApplicationContext context,
			EffectiveValues values, ConfigReloader reloader) {
		String group = StringUtils.hasText(settings.healthGroup()) ? settings.healthGroup() : null;
		boolean present = ClassUtils.isPresent("org.springframework.boot.health.actuate.endpoint.HealthEndpoint",
				context.getClassLoader())
				&& ClassUtils.isPresent("org.springframework.boot.actuate.endpoint.EndpointId",
						context.getClassLoader());
		HealthProbe.Check health = present ? GroupHealth.of(context, group) : null;
		if (health == null) {
			throw refuse(values, "liveconf.trial.period", "needs the health endpoint",
					"Add spring-boot-starter-actuator, and leave its health endpoint exposed.");
		}
		Set<String> groups = GroupHealth.groupsOf(context);
		if (group != null && !groups.contains(group)) {
			throw refuse(values, "liveconf.trial.health-group", "is not a health group",
					(groups.isEmpty() ? "" : "The groups are " + String.join(", ", groups) + ". ")
							+ "Define one under management.endpoint.health.group.");
		}
		return new Trial(settings.period(), new HealthProbe(health, context.getClassLoader()), reloader::takeBack,
				context.getClassLoader());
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
