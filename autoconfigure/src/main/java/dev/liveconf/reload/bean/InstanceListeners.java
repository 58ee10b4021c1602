package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.event.EventListenerMethodProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;

/**
 * Has Spring make the listeners for one instance's {@code @EventListener} methods. Its
 * processor works on a context, so this is one that holds only that instance.
 */
final class InstanceListeners extends GenericApplicationContext {

	private final ConfigurableApplicationContext application;

	private InstanceListeners(ConfigurableApplicationContext application) {
		this.application = application;
		getBeanFactory().setParentBeanFactory(application.getBeanFactory());
	}

	static List<ApplicationListener<?>> of(Object instance, String beanName,
			ConfigurableApplicationContext application) {
		InstanceListeners context = new InstanceListeners(application);
		context.getBeanFactory().registerSingleton(beanName, instance);
		application.getBeansOfType(EventListenerFactory.class, false, false)
			.forEach(context.getBeanFactory()::registerSingleton);
		EventListenerMethodProcessor processor = new EventListenerMethodProcessor();
		processor.setApplicationContext(context);
		processor.postProcessBeanFactory(context.getBeanFactory());
		processor.afterSingletonsInstantiated();
		return new ArrayList<>(context.getApplicationListeners());
	}

	/**
	 * This context is never refreshed, which would tell the application's listeners.
	 */
	@Override
	protected void assertBeanFactoryActive() {
	}

	/**
	 * A listener publishes what its method returns.
	 */
	@Override
	protected void publishEvent(Object event, @Nullable ResolvableType typeHint) {
		this.application.publishEvent(event);
	}

}
