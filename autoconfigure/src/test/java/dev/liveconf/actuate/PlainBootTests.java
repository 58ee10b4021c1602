package dev.liveconf.actuate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.autoconfigure.LiveConfActuatorAutoConfiguration;
import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import dev.liveconf.autoconfigure.LiveConfCloudAutoConfiguration;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.actuate.endpoint.web.PathMappedEndpoints;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.context.metrics.buffering.BufferingApplicationStartup;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.core.metrics.jfr.FlightRecorderApplicationStartup;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * With no opt-in, an application has all that it has in plain Boot, and logs no warning
 * but liveconf's own.
 */
@ExtendWith(OutputCaptureExtension.class)
class PlainBootTests {

	private static final String EXPOSE = "--management.endpoints.web.exposure.include=*";

	private static final Pattern WARNING = Pattern.compile("WARN .*] (\\S+) +: ");

	@RegisterExtension
	final TestApp app = new TestApp();

	static Stream<Supplier<ApplicationStartup>> startups() {
		return Stream.of(() -> ApplicationStartup.DEFAULT, () -> new BufferingApplicationStartup(10_000),
				FlightRecorderApplicationStartup::new);
	}

	@ParameterizedTest
	@MethodSource("startups")
	void hasTheSameBeansConditionsAndEndpoints(Supplier<ApplicationStartup> startup, CapturedOutput output) {
		Observation plain = observe(startup.get(), WithoutLiveconf.class);
		assertThat(plain.beans()).doesNotContain("liveConfig");
		Set<String> plainWarners = warners(output.toString());
		Observation ours = observe(startup.get(), WithLiveconf.class);
		assertThat(ours.beans()).contains("liveConfig").containsAll(plain.beans());
		assertThat(ours.conditions()).containsAllEntriesOf(plain.conditions());
		assertThat(ours.endpoints()).contains("effectiveconfig").containsAll(plain.endpoints());
		assertThat(ours.startupSteps()).containsAll(plain.startupSteps());
		assertThat(plain.startupSteps().isEmpty()).isEqualTo(!(startup.get() instanceof BufferingApplicationStartup));

		ReloadResult result = this.app.write("application.properties", "spring.mvc.problemdetails.enabled=true")
			.reload();
		assertThat(result.restartRequired()).containsExactly("spring.mvc.problemdetails.enabled");
		assertThat(new Web(this.app).get("effectiveconfig").statusCode()).isEqualTo(200);
		assertThat(warners(output.toString())).contains(LiveConfig.class.getName())
			.allMatch((logger) -> logger.equals(LiveConfig.class.getName()) || plainWarners.contains(logger));
	}

	private Observation observe(ApplicationStartup startup, Class<?> application) {
		this.app.customize((each) -> each.setApplicationStartup(startup));
		Web web = Web.start(this.app.only(application), "servlet", false, EXPOSE);
		ConfigurableListableBeanFactory beanFactory = this.app.context().getBeanFactory();
		Map<String, Boolean> conditions = new TreeMap<>();
		ConditionEvaluationReport.get(beanFactory)
			.getConditionAndOutcomesBySource()
			.forEach((source, outcomes) -> conditions.put(source, outcomes.isFullMatch()));
		// liveconf stands in for two of Spring Cloud's beans, under their names.
		conditions.keySet().removeIf((source) -> source.startsWith("org.springframework.cloud."));
		Set<String> beans = new TreeSet<>(List.of(beanFactory.getBeanDefinitionNames()));
		beans.removeIf((name) -> name.contains(getClass().getSimpleName().substring(1)));
		List<String> endpoints = this.app.context()
			.getBean(PathMappedEndpoints.class)
			.getAllRootPaths()
			.stream()
			.toList();
		List<String> steps = endpoints.contains("startup") ? web.json("startup").findValuesAsString("name") : List.of();
		return new Observation(beans, conditions, endpoints, Set.copyOf(steps));
	}

	private static Set<String> warners(String log) {
		return WARNING.matcher(log).results().map((line) -> line.group(1)).collect(Collectors.toSet());
	}

	record Observation(Set<String> beans, Map<String, Boolean> conditions, List<String> endpoints,
			Set<String> startupSteps) {

	}

	@EnableAutoConfiguration
	static class WithLiveconf {

	}

	@EnableAutoConfiguration(exclude = { LiveConfAutoConfiguration.class, LiveConfActuatorAutoConfiguration.class,
			LiveConfCloudAutoConfiguration.class })
	static class WithoutLiveconf {

	}

}
