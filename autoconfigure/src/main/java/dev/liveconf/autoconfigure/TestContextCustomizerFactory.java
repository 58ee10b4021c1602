package dev.liveconf.autoconfigure;

import java.util.List;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/**
 * Adds liveconf to test contexts that leave out its auto-configuration: to slices such as
 * {@code @WebMvcTest}, and to any other in which a class uses it.
 */
final class TestContextCustomizerFactory implements ContextCustomizerFactory {

	private static final String SLICE = "org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration";

	@Override
	public ContextCustomizer createContextCustomizer(Class<?> testClass,
			List<ContextConfigurationAttributes> attributes) {
		boolean slice = MergedAnnotations.search(MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
			.withEnclosingClasses(TestContextAnnotationUtils::searchEnclosingClass)
			.from(testClass)
			.isPresent(SLICE);
		return new Customizer(slice, LiveConfUsage.isIn(testClass));
	}

	private record Customizer(boolean slice, boolean usedByTest) implements ContextCustomizer {

		@Override
		public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
			if (this.slice && context instanceof BeanDefinitionRegistry registry) {
				registry.registerBeanDefinition(Slice.class.getName(), new RootBeanDefinition(Slice.class));
			}
			else if (context instanceof GenericApplicationContext generic) {
				generic.registerBean(LiveConfUsage.class, () -> new LiveConfUsage(generic, this.usedByTest),
						(definition) -> definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE));
			}
		}

	}

	/**
	 * Imports the auto-configuration as a slice's annotation would.
	 */
	@ImportAutoConfiguration(LiveConfAutoConfiguration.class)
	static final class Slice {

	}

}
