package dev.liveconf.compatibility;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.compatibility.catalogue.ActuatorShapes;
import dev.liveconf.compatibility.catalogue.AdviceShapes;
import dev.liveconf.compatibility.catalogue.CallbackShapes;
import dev.liveconf.compatibility.catalogue.DataShapes;
import dev.liveconf.compatibility.catalogue.EventShapes;
import dev.liveconf.compatibility.catalogue.FilterAndRouterShapes;
import dev.liveconf.compatibility.catalogue.HolderShapes;
import dev.liveconf.compatibility.catalogue.InjectionShapes;
import dev.liveconf.compatibility.catalogue.KotlinShapes;
import dev.liveconf.compatibility.catalogue.ProxyShapes;
import dev.liveconf.compatibility.catalogue.SecurityShapes;
import dev.liveconf.compatibility.catalogue.StartupShapes;
import dev.liveconf.compatibility.catalogue.WebShapes;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Shape;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Puts each {@link Shape} through three comparisons, with and without lazy
 * initialization. No expected result is written down: plain Spring gives them all.
 */
@ExtendWith(OutputCaptureExtension.class)
class CatalogueTests {

	@TempDir
	Path directory;

	private Class<?> shape;

	private boolean lazy;

	static Stream<Arguments> shapes() {
		return Stream
			.of(InjectionShapes.class, HolderShapes.class, StartupShapes.class, ProxyShapes.class, CallbackShapes.class,
					EventShapes.class, AdviceShapes.class, KotlinShapes.class, WebShapes.class,
					FilterAndRouterShapes.class, SecurityShapes.class, DataShapes.class, ActuatorShapes.class)
			.flatMap((group) -> Stream.of(group.getDeclaredClasses()))
			.filter((type) -> type.isAnnotationPresent(Shape.class))
			.filter((type) -> type.getName().matches(".*(" + System.getProperty("shape", "") + ").*"))
			.flatMap((type) -> Stream.of(false, true)
				.filter((lazy) -> !lazy || !hasOwnLaziness(type))
				.map((lazy) -> Arguments.argumentSet(ClassUtils.getShortName(type) + (lazy ? ", lazy" : ""), type,
						lazy)));
	}

	private static boolean hasOwnLaziness(Class<?> shape) {
		return List.of(shape.getAnnotation(Shape.class).settings()).contains(Shape.EAGER);
	}

	@ParameterizedTest(name = "{argumentSetName}")
	@MethodSource("shapes")
	void agreesWithPlainSpring(Class<?> shape, boolean lazy, CapturedOutput output) throws Exception {
		this.shape = shape;
		this.lazy = lazy;
		Run before = run(Variant.PLAIN, 1);
		Run after = run(Variant.PLAIN, 2);
		assertThat(after.seen()).as("the edit must show in what is observed").isNotEqualTo(before.seen());
		assertThat(before.beans()).doesNotContainKey("liveConfig");

		Run starter = run(Variant.STARTER, 1);
		assertThat(starter.behaviour()).as("with the starter").isEqualTo(before.behaviour());
		assertThat(starter.beans()).containsKey("liveConfig").containsAllEntriesOf(before.beans());
		assertThat(starter.conditions()).containsAllEntriesOf(before.conditions());

		int logged = output.length();
		Run annotated = run(Variant.RELOADABLE, 1);
		assertThat(annotated.behaviour()).as("with the annotation").isEqualTo(before.behaviour());
		String reason = shape.getAnnotation(Shape.class).listed();
		String log = output.toString().substring(logged);
		if (reason.isEmpty()) {
			assertThat(log).doesNotContain("does not follow", "has no effect");
		}
		else {
			assertThat(log).contains(reason);
		}
		assertEdits(before, after, reason.isEmpty());
	}

	private void assertEdits(Run before, Run after, boolean follows) throws Exception {
		try (RunningShape running = start(Variant.RELOADABLE, 1)) {
			LiveConfig config = running.context().getBean(LiveConfig.class);
			assertThat(running.observe()).isEqualTo(before.seen());

			running.save(2, "refused=true");
			assertThat(config.reload().problems())
				.filteredOn((problem) -> problem.severity() == ConfigProblem.Severity.ERROR)
				.singleElement()
				.asString()
				.contains("refuses it");
			running.save(2, "");
			assertThat(config.check().status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(running.observe()).as("after a rejected edit and a dry run").isEqualTo(before.seen());
			Journal.takeDestructions();

			ReloadResult result = config.reload();
			assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(result.restartRequired().contains("v")).as("restart required").isEqualTo(!follows);
			awaitReplacedInstances();
			assertThat(running.observe()).as("after the edit")
				.isIn(follows ? List.of(after.seen()) : List.of(before.seen(), after.seen()));
			// A later instance is made in another way than the first, and must follow as
			// well.
			running.save(1, "");
			assertThat(config.reload().status()).isEqualTo(ReloadResult.Status.APPLIED);
			awaitReplacedInstances();
			assertThat(running.observe()).as("after a second edit").isEqualTo(before.seen());
		}
		if (follows) {
			assertThat(Journal.takeDestructions()).as("what was destroyed")
				.isEqualTo(Stream.of(before, after, before).flatMap((run) -> run.destructions().stream()).toList());
		}
	}

	/**
	 * Wait until what was replaced has been closed, and collect it. A gauge that still
	 * reads it then has no value.
	 */
	private static void awaitReplacedInstances() {
		await().pollInterval(Duration.ofMillis(10))
			.during(Duration.ofMillis(120))
			.until(() -> Thread.getAllStackTraces()
				.keySet()
				.stream()
				.noneMatch((thread) -> List.of("liveconf-closer", "liveconf-worker").contains(thread.getName())
						&& thread.getState() == Thread.State.RUNNABLE));
		System.gc();
	}

	private RunningShape start(Variant variant, int v) throws Exception {
		return new RunningShape(this.shape, variant, this.lazy, this.directory, v);
	}

	private Run run(Variant variant, int v) throws Exception {
		RunningShape running = start(variant, v);
		Map<String, String> beans = new TreeMap<>();
		Map<String, Boolean> conditions = new TreeMap<>();
		String seen;
		try (running) {
			seen = running.observe();
			ConfigurableListableBeanFactory beanFactory = running.context().getBeanFactory();
			for (String name : beanFactory.getBeanDefinitionNames()) {
				BeanDefinition definition = beanFactory.getMergedBeanDefinition(name);
				beans.put(name,
						definition.getResolvableType() + " " + definition.getScope() + " " + definition.isLazyInit());
			}
			ConditionEvaluationReport.get(beanFactory)
				.getConditionAndOutcomesBySource()
				.forEach((source, outcomes) -> conditions.put(source, outcomes.isFullMatch()));
		}
		return new Run(running.startupCalls(), seen, Journal.takeDestructions(), beans, conditions);
	}

	/**
	 * An application from start-up to shutdown, with no edit.
	 */
	private record Run(List<String> startupCalls, String seen, List<String> destructions, Map<String, String> beans,
			Map<String, Boolean> conditions) {

		List<Object> behaviour() {
			return List.of(this.startupCalls, this.seen, this.destructions);
		}

	}

}
