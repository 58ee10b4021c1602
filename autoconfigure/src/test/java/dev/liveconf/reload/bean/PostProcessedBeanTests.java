package dev.liveconf.reload.bean;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.integration.annotation.ServiceActivator;
import org.springframework.integration.config.EnableIntegration;
import org.springframework.integration.core.MessagingTemplate;
import org.springframework.integration.dsl.IntegrationFlow;
import org.springframework.messaging.MessageChannel;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Beans that a post-processor wires to something, with the instance and not the proxy.
 */
@ExtendWith(OutputCaptureExtension.class)
class PostProcessedBeanTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(classes = { Overriding.class, Implementing.class })
	void inheritedMessageListenerStaysASingleton(Class<?> type, CapturedOutput output) {
		start(type);
		assertThat(output).contains("its message listeners cannot be moved to another instance");
		assertThat(edit("two").restartRequired()).containsExactly("v");
	}

	@ParameterizedTest
	@ValueSource(classes = { Activator.class, Flow.class })
	void endpointOfSpringIntegrationStaysASingleton(Class<?> type) {
		start(Integration.class, type);
		assertThat(edit("two").restartRequired()).containsExactly("v");
		MessageChannel in = this.app.context().getBean("in", MessageChannel.class);
		assertThat(new MessagingTemplate().convertSendAndReceive(in, "?", String.class)).isEqualTo("one");
	}

	@Test
	void postProcessorThatKeepsTheFirstInstanceIsAHolder(CapturedOutput output) {
		start(KeepsFirst.class, Handler.class);
		Handler first = this.app.context().getBean(KeepsFirst.class).handlers.get("handler").get(0).get();
		assertThat(edit("two").restartRequired()).containsExactly("v");
		assertThat(edit("three").restartRequired()).containsExactly("v");
		assertThat(this.app.context().getBean(Handler.class).value()).isEqualTo("three");
		assertThat(output).containsOnlyOnce("KeepsFirst does not follow @Reloadable");
		assertThat(edit("one").restartRequired()).isEmpty();
		assertThat(first.value()).isEqualTo("one");
		this.app.context().close();
		assertThat(first.value()).isEqualTo("destroyed");
	}

	@Test
	void postProcessorThatTakesEachInstanceFollowsAndIsToldOfDryRuns(CapturedOutput output) {
		start(KeepsLatest.class, Handler.class);
		assertThat(output).contains("KeepsLatest keeps the instance of @Reloadable", "even that of a dry run");
		assertThat(edit("two").restartRequired()).isEmpty();
		assertThat(this.app.context().getBean(KeepsLatest.class).latest.value()).isEqualTo("two");
	}

	@Test
	void postProcessorThatKeepsTheAdvisedInstanceIsAHolder() {
		start(KeepsFirst.class, AdvisedHandler.class, Advice.class);
		assertThat(edit("two").restartRequired()).containsExactly("v");
	}

	@Test
	void postProcessorIsNotBlamedForABeanThatRegistersItself(CapturedOutput output) {
		start(KeepsLatest.class, RegistersItself.class);
		assertThat(edit("two").restartRequired()).isEmpty();
		assertThat(output).doesNotContain("post-processor");
	}

	@Test
	void postProcessorThatKeepsAnInstanceBeforeItsInitMethodIsAHolder() {
		start(KeepsEarly.class, Initialized.class);
		assertThat(edit("two").restartRequired()).containsExactly("v");
	}

	@Test
	void postProcessorThatOnlyNotesInstancesWeaklyIsNoHolder() {
		start(ProcessesOnce.class, Handler.class);
		assertThat(edit("two").restartRequired()).isEmpty();
	}

	@Test
	void methodThatAFlowCallsThroughTheProxyFollows() {
		start(Integration.class, Marked.class, FlowToMarked.class);
		assertThat(edit("two").restartRequired()).isEmpty();
		MessageChannel in = this.app.context().getBean("in", MessageChannel.class);
		assertThat(new MessagingTemplate().convertSendAndReceive(in, "?", String.class)).isEqualTo("two");
	}

	private void start(Class<?>... types) {
		this.app.with(types).write("application.properties", "v=one").start("--liveconf.close-delay=0s");
	}

	private ReloadResult edit(String value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	abstract static class Base {

		@MessageMapping
		abstract void on(String message);

	}

	@Reloadable
	static class Overriding extends Base {

		@Value("${v}")
		private String value;

		@Override
		void on(String message) {
		}

	}

	interface Api {

		@MessageMapping
		void on(String message);

	}

	@Reloadable
	static class Implementing implements Api {

		@Value("${v}")
		private String value;

		@Override
		public void on(String message) {
		}

	}

	@EnableIntegration
	static class Integration {

	}

	@Reloadable
	public static class Activator {

		@Value("${v}")
		private String value;

		@ServiceActivator(inputChannel = "in")
		public String on(String message) {
			return this.value;
		}

	}

	static class Flow {

		@Bean
		@Reloadable
		IntegrationFlow answers(@Value("${v}") String value) {
			return IntegrationFlow.from("in").transform((message) -> value).get();
		}

	}

	@Reloadable
	static class Handler implements DisposableBean {

		@Value("${v}")
		private volatile String value;

		String value() {
			return this.value;
		}

		@Override
		public void destroy() {
			this.value = "destroyed";
		}

	}

	@Reloadable
	public static class Marked {

		@Value("${v}")
		private String value;

		@ServiceActivator
		public String on(String message) {
			return this.value;
		}

	}

	static class FlowToMarked {

		@Bean
		IntegrationFlow answers(Marked marked) {
			return IntegrationFlow.from("in").handle(marked).get();
		}

	}

	@EnableResilientMethods(proxyTargetClass = true)
	static class Advice {

	}

	@Reloadable
	static class AdvisedHandler extends Handler {

		@Retryable
		public void call() {
		}

	}

	@Reloadable
	static class RegistersItself implements InitializingBean {

		@Value("${v}")
		private String value;

		@Autowired
		private KeepsLatest registry;

		@Override
		public void afterPropertiesSet() {
			this.registry.others.add(this);
		}

		public String value() {
			return this.value;
		}

	}

	@Reloadable
	static class Initialized extends Handler implements InitializingBean {

		@Override
		public void afterPropertiesSet() {
		}

	}

	static class KeepsEarly implements BeanPostProcessor {

		private final Map<String, Object> beans = new TreeMap<>();

		@Override
		public Object postProcessBeforeInitialization(Object bean, String beanName) {
			if (bean instanceof Handler) {
				this.beans.putIfAbsent(beanName, bean);
			}
			return bean;
		}

	}

	static class ProcessesOnce implements BeanPostProcessor {

		private final Set<Object> seen = Collections.newSetFromMap(new WeakHashMap<>());

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			this.seen.add(bean);
			return bean;
		}

	}

	static class KeepsFirst implements BeanPostProcessor {

		final Map<String, List<Supplier<Handler>>> handlers = Collections.synchronizedMap(new TreeMap<>());

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			if (bean instanceof Handler handler) {
				this.handlers.putIfAbsent("handler", new CopyOnWriteArrayList<>(List.of(() -> handler)));
			}
			return bean;
		}

	}

	static class KeepsLatest implements BeanPostProcessor {

		final List<Object> others = new CopyOnWriteArrayList<>();

		volatile Handler latest;

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			if (bean instanceof Handler handler) {
				this.latest = handler;
			}
			return bean;
		}

	}

}
