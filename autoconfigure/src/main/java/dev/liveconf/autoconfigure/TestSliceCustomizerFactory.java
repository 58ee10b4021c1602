package dev.liveconf.autoconfigure;

import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/**
 * Adds liveconf to test slices such as {@code @WebMvcTest}, which turn off all
 * auto-configuration but their own.
 */
final class TestSliceCustomizerFactory implements ContextCustomizerFactory {

	private static final String SLICE = "org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration";

	@Override
	public @Nullable ContextCustomizer createContextCustomizer(Class<?> testClass,
			List<ContextConfigurationAttributes> attributes) {
		boolean slice = MergedAnnotations.search(MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
			.withEnclosingClasses(TestContextAnnotationUtils::searchEnclosingClass)
			.from(testClass)
			.isPresent(SLICE);
		return slice ? new Customizer() : null;
	}

	private record Customizer() implements ContextCustomizer {

		@Override
		public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
			if (context instanceof BeanDefinitionRegistry registry) {
				registry.registerBeanDefinition(Slice.class.getName(), new RootBeanDefinition(Slice.class));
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
