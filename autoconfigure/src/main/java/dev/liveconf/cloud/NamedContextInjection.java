package dev.liveconf.cloud;

import java.util.List;

import dev.liveconf.Live;
import dev.liveconf.reload.live.LiveAutowireCandidateResolver;

import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.context.named.NamedContextFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Makes {@link Live} injectable in the child contexts of Feign and load-balancer clients,
 * which no {@code SpringApplication} starts.
 */
public final class NamedContextInjection implements BeanPostProcessor {

	/**
	 * A factory applies a specification whose name starts so to every client.
	 */
	private static final String FOR_EVERY_CLIENT = "default.";

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (bean instanceof NamedContextFactory<?> factory) {
			addInstaller(factory);
		}
		return bean;
	}

	/**
	 * The specification must be of the factory's own class, since its library casts to
	 * that.
	 */
	@SuppressWarnings("unchecked")
	private <C extends NamedContextFactory.Specification> void addInstaller(NamedContextFactory<C> factory) {
		Class<?> type = ResolvableType.forClass(NamedContextFactory.class, factory.getClass()).resolveGeneric();
		if (type == null || !ClassUtils.hasConstructor(type)) {
			return;
		}
		BeanWrapper specification = new BeanWrapperImpl(type);
		if (specification.isWritableProperty("name") && specification.isWritableProperty("configuration")) {
			specification.setPropertyValue("name", FOR_EVERY_CLIENT + Installer.class.getName());
			specification.setPropertyValue("configuration", new Class<?>[] { Installer.class });
			factory.setConfigurations(List.of((C) specification.getWrappedInstance()));
		}
	}

	static final class Installer implements BeanFactoryPostProcessor {

		@Override
		public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
			LiveAutowireCandidateResolver.install(beanFactory);
		}

	}

}
