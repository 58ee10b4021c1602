package dev.liveconf.reload.bean;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.reload.bean.PostProcessedBeanTests.Advice;
import dev.liveconf.reload.bean.PostProcessedBeanTests.Handler;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Lazy;
import org.springframework.resilience.annotation.Retryable;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Post-processors that have no field for the registry which they fill.
 */
@ExtendWith(OutputCaptureExtension.class)
class LookedUpRegistriesTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(classes = { AsksProvider.class, AsksBeanFactory.class, HasLazyProxy.class })
	void postProcessorThatLooksItsRegistryUpIsToldAtStartUp(Class<?> processor, CapturedOutput output) {
		start(processor, Handler.class, Registry.class, Advice.class);
		assertThat(output).containsOnlyOnce("A post-processor has entered the instance of @Reloadable");
		assertThat(this.app.context().getBean(Registry.class).values()).containsExactly("one");
		assertThat(edit("two").restartRequired()).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(classes = { AsksProvider.class, CustomizesRegistry.class })
	void postProcessorIsNotBlamedForABeanThatEntersItselfInItsRegistry(Class<?> processor, CapturedOutput output) {
		start(processor, EntersItself.class, Registry.class);
		assertThat(edit("two").restartRequired()).isEmpty();
		assertThat(output).doesNotContain("post-processor");
	}

	private void start(Class<?>... types) {
		this.app.with(types).write("application.properties", "v=one").start("--liveconf.close-delay=0s");
	}

	private ReloadResult edit(String value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	static class Registry {

		private final List<Object> entries = new CopyOnWriteArrayList<>();

		/** The advice puts the registry behind a proxy. */
		@Retryable
		public void add(Object entry) {
			this.entries.add(entry);
		}

		List<String> values() {
			return this.entries.stream().map((entry) -> ((Handler) entry).value()).toList();
		}

	}

	@Reloadable
	static class EntersItself implements InitializingBean {

		@Value("${v}")
		private String value;

		@Autowired
		private Registry registry;

		@Override
		public void afterPropertiesSet() {
			this.registry.add(this);
		}

		public String value() {
			return this.value;
		}

	}

	abstract static class FillsRegistry implements BeanPostProcessor {

		abstract Registry registry();

		@Override
		public Object postProcessAfterInitialization(Object bean, String beanName) {
			if (bean instanceof Handler) {
				registry().add(bean);
			}
			return bean;
		}

	}

	static class AsksProvider extends FillsRegistry {

		@Autowired
		private ObjectProvider<Registry> provider;

		@Override
		Registry registry() {
			return this.provider.getObject();
		}

	}

	static class AsksBeanFactory extends FillsRegistry {

		@Autowired
		private BeanFactory beanFactory;

		@Override
		Registry registry() {
			return this.beanFactory.getBean(Registry.class);
		}

	}

	static class HasLazyProxy extends FillsRegistry {

		@Lazy
		@Autowired
		private Registry registry;

		@Override
		Registry registry() {
			return this.registry;
		}

	}

	static class CustomizesRegistry implements BeanPostProcessor {

		@Override
		public Object postProcessBeforeInitialization(Object bean, String beanName) {
			if (bean instanceof Registry registry) {
				registry.add("default");
			}
			return bean;
		}

	}

}
