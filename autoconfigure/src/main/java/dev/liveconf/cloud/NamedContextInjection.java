package dev.liveconf.cloud;

import java.util.List;

import dev.liveconf.Live;
import dev.liveconf.reload.live.LiveAutowireCandidateResolver;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.context.named.NamedContextFactory;

/**
 * Makes {@link Live} injectable in the child contexts of Feign and load-balancer clients,
 * which no {@code SpringApplication} starts.
 */
public final class NamedContextInjection implements BeanPostProcessor {

	@Override
	@SuppressWarnings({ "rawtypes", "unchecked" })
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (bean instanceof NamedContextFactory factory) {
			factory.setConfigurations(List.of(new ForEveryClient()));
		}
		return bean;
	}

	private static final class ForEveryClient implements NamedContextFactory.Specification {

		@Override
		public String getName() {
			return "default." + Installer.class.getName();
		}

		@Override
		public Class<?>[] getConfiguration() {
			return new Class<?>[] { Installer.class };
		}

	}

	static final class Installer implements BeanFactoryPostProcessor {

		@Override
		public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
			LiveAutowireCandidateResolver.install(beanFactory);
		}

	}

}
