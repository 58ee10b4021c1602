package dev.liveconf.reload.bean;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.info.Info;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.task.ThreadPoolTaskSchedulerBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskScheduler;
import org.springframework.scheduling.config.ScheduledTaskHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * What passes from one instance to the next, and what the application is told where
 * something cannot.
 */
@ExtendWith(OutputCaptureExtension.class)
class HandoverTests {

	private static final List<String> log = new CopyOnWriteArrayList<>();

	private static volatile CompletableFuture<String> gate;

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeEach
	void reset() {
		log.clear();
		gate = new CompletableFuture<>();
	}

	@AfterEach
	void openTheGate() {
		gate.complete("");
	}

	@Test
	void runNeverOverlapsTheFormerInstancesRunWhichIsNotClosedMeanwhile() {
		start(Scheduling.class, Slow.class);
		await().until(() -> log.contains("begin 1"));
		edit(2);
		await().during(Duration.ofMillis(300)).until(() -> log.equals(List.of("begin 1")));
		gate.complete("");
		await().until(() -> log.containsAll(List.of("begin 2", "close 1")));
		assertThat(log).startsWith("begin 1", "end 1").containsOnlyOnce("begin 1");
	}

	@Test
	void jobThatRanOnceDoesNotRunAgainAndOneThatIsDueStillDoes() {
		start(Scheduling.class, Once.class);
		await().until(() -> log.contains("early 1"));
		edit(2);
		await().during(Duration.ofMillis(300)).until(() -> log.equals(List.of("early 1", "late 2")));
	}

	@Test
	void jobsThatTheApplicationCancelledStayCancelled() {
		start(Scheduling.class, Once.class);
		ScheduledAnnotationBeanPostProcessor scheduling = this.app.context()
			.getBean(ScheduledAnnotationBeanPostProcessor.class);
		assertThat(scheduling.getScheduledTasks()).isNotEmpty();
		scheduling.postProcessBeforeDestruction(this.app.context().getBean(Once.class), "handoverTests.Once");
		edit(2);
		assertThat(scheduling.getScheduledTasks()).isEmpty();
	}

	@Test
	void taskThatTheApplicationCancelledStaysCancelled() {
		start(Scheduling.class, Slow.class);
		ScheduledTaskHolder scheduling = this.app.context().getBean(ScheduledTaskHolder.class);
		await().until(() -> log.contains("begin 1"));
		scheduling.getScheduledTasks().forEach((task) -> task.cancel(false));
		edit(2);
		assertThat(scheduling.getScheduledTasks()).isEmpty();
	}

	@Test
	void stateThatANewInstanceLacksIsLoggedOnce(CapturedOutput output) {
		start(Registry.class);
		edit(2);
		assertThat(output).doesNotContain("had changed");
		for (int v = 3; v <= 4; v++) {
			this.app.context().getBean(Registry.class).register("plugin");
			edit(v);
		}
		assertThat(output).containsOnlyOnce("The replaced instance of " + Registry.class.getName()
				+ " had changed since it started, in: names. A new instance starts without that. Keep what must last in another bean.");
	}

	@Test
	void reloadableBeanThatChangesAnotherWhileItIsBuiltIsNamed(CapturedOutput output) {
		start(Registry.class, Plugin.class);
		assertThat(output).contains("@Reloadable " + Plugin.class.getName()
				+ " called register() while it was built, and so changed " + Registry.class.getName()
				+ ". It does that at each rebuild, perhaps also for a dry run or a rejected edit.");
	}

	@Test
	void objectThatOthersMakeUnderTheBeansNameIsNotItsFirstInstance(CapturedOutput output) {
		this.app.write("application.properties", "v=1")
			.customize((application) -> application.addInitializers((GenericApplicationContext context) -> context
				.registerBean(Registry.class.getName(), Registry.class, (definition) -> definition.setLazyInit(true))))
			.start();
		this.app.context().getAutowireCapableBeanFactory().createBean(Registry.class);
		Registry bean = this.app.context().getBean(Registry.class);
		edit(2);
		assertThat(bean.version()).isEqualTo(2);
		assertThat(output).doesNotContain("has no effect");
	}

	@Test
	void lifecycleThatChoseNotToRunStartsWhenItChoosesToAndOneThatWasStoppedDoesNot(CapturedOutput output) {
		start(Consumer.class);
		edit(0);
		edit(3);
		this.app.context().getBean(Consumer.class).stop();
		edit(4);
		edit(5);
		assertThat(output).contains(
				"The new instance of the bean 'handoverTests.Consumer' is not started, because the former one had been stopped.");
		this.app.context().getBean(Consumer.class).start();
		edit(6);
		assertThat(log).containsExactly("start 1", "stop 1", "start 3", "stop 3", "start 5", "stop 5", "start 6");
	}

	@Test
	void finalLifecycleThatSomeoneHoldsIsNotStopped(CapturedOutput output) {
		start(Held.class);
		assertThat(edit(2).restartRequired()).containsExactly("v");
		assertThat(log).containsExactly("start 1");
		assertThat(output).contains(
				"holder got the instance itself, since FinalConsumer is final, and would be left with one that has stopped.");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			Sorted | has another order, and Spring sorts beans only at start-up.
			GainsARole | has gained or lost the interface InfoContributor, which Spring looks for only at start-up.
			""")
	void whatSpringLearnsOnlyAtStartupNeedsARestart(String source, String advice, CapturedOutput output)
			throws Exception {
		start(Class.forName(getClass().getName() + "$" + source));
		assertThat(edit(2).restartRequired()).containsExactly("v");
		assertThat(output).contains(advice);
		assertThat(edit(1).restartRequired()).isEmpty();
	}

	@Test
	void holderThatFollowsTheAdviceFollows() {
		start(Copied.class, Copied.Plain.class);
		assertThat(edit(2).restartRequired()).containsExactly("v");
		start(Copied.class, Copied.Advised.class);
		assertThat(edit(2).restartRequired()).isEmpty();
		assertThat(this.app.context().getBean("copy", LongSupplier.class).getAsLong()).isEqualTo(2);
	}

	@Test
	void lazySingletonThatCopiesAfterAnEditHoldsThoseValues() {
		this.app.write("application.properties", "v=1")
			.with(Copied.class, Copied.Plain.class)
			.start("--spring.main.lazy-initialization=true");
		this.app.context().getBean("size");
		assertThat(edit(2).restartRequired()).isEmpty();
		this.app.context().getBean("copy");
		assertThat(edit(1).restartRequired()).containsExactly("v");
		assertThat(edit(2).restartRequired()).isEmpty();
	}

	@Test
	void registryKeepsTheNewEntryIfEachInstanceRemovesOnlyItself() {
		start(Registered.class);
		this.app.write("application.properties", "v=3").config().check();
		assertThat(Registered.registry.get("plugin").v).isEqualTo(1);
		edit(2);
		await().until(() -> log.contains("close 1"));
		assertThat(Registered.registry.get("plugin").v).isEqualTo(2);
	}

	private void start(Class<?>... sources) {
		this.app.write("application.properties", "v=1").with(sources).start("--liveconf.close-delay=0");
	}

	private ReloadResult edit(int value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	@EnableScheduling
	static class Scheduling {

		@Bean
		ThreadPoolTaskScheduler taskScheduler() {
			return new ThreadPoolTaskSchedulerBuilder().poolSize(4).build();
		}

	}

	@Reloadable
	static class Slow implements AutoCloseable {

		@Value("${v}")
		private int v;

		@Scheduled(fixedDelay = 10)
		void run() {
			log.add("begin " + this.v);
			gate.join();
			log.add("end " + this.v);
		}

		@Override
		public void close() {
			log.add("close " + this.v);
		}

	}

	@Reloadable
	static class Once {

		@Value("${v}")
		private int v;

		@Scheduled(initialDelay = 0)
		void early() {
			log.add("early " + this.v);
		}

		@Scheduled(initialDelayString = "#{${v} == 1 ? '1h' : '0'}")
		void late() {
			log.add("late " + this.v);
		}

	}

	@Reloadable
	static class Consumer implements SmartLifecycle {

		@Value("${v}")
		private int v;

		private volatile boolean running;

		@Override
		public void start() {
			this.running = this.v > 0 && log.add("start " + this.v);
		}

		@Override
		public void stop() {
			this.running = !log.add("stop " + this.v);
		}

		@Override
		public boolean isRunning() {
			return this.running;
		}

	}

	static final class FinalConsumer extends Consumer {

	}

	static class Held {

		@Bean
		FinalConsumer consumer() {
			return new FinalConsumer();
		}

		@Bean
		BooleanSupplier holder(FinalConsumer consumer) {
			return consumer::isRunning;
		}

	}

	static class Sorted {

		@Bean
		@Reloadable
		Ordered rule(@Value("${v}") int order) {
			return () -> order;
		}

	}

	static class GainsARole {

		@Bean
		@Reloadable
		Runnable task(@Value("${v}") int v) {
			return (v == 1) ? Thread::yield : new Informing();
		}

	}

	static class Informing implements Runnable, InfoContributor {

		@Override
		public void run() {
		}

		@Override
		public void contribute(Info.Builder builder) {
		}

	}

	static class Copied {

		@Bean
		@Reloadable
		IntSupplier size(@Value("${v}") int size) {
			return () -> size;
		}

		static class Plain {

			@Bean
			LongSupplier copy(IntSupplier size) {
				return new AtomicLong(size.getAsInt())::get;
			}

		}

		static class Advised {

			@Bean
			@Reloadable
			LongSupplier copy(IntSupplier size) {
				return new AtomicLong(size.getAsInt())::get;
			}

		}

	}

	@Reloadable
	static class Registered implements SmartLifecycle, AutoCloseable {

		static final Map<String, Registered> registry = new ConcurrentHashMap<>();

		@Value("${v}")
		private int v;

		@Override
		public void start() {
			registry.put("plugin", this);
		}

		@Override
		public void stop() {
			registry.remove("plugin", this);
		}

		@Override
		public boolean isRunning() {
			return registry.get("plugin") == this;
		}

		@Override
		public void close() {
			log.add("close " + this.v);
		}

	}

	@Reloadable
	static class Registry {

		private final List<String> names = new ArrayList<>();

		@Value("${v}")
		private int v;

		void register(String name) {
			this.names.add(name);
		}

		int version() {
			return this.v;
		}

	}

	@Reloadable
	static class Plugin {

		Plugin(Registry registry) {
			registry.register("plugin");
		}

	}

}
