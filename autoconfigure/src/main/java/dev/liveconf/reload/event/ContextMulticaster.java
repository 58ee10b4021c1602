package dev.liveconf.reload.event;

import java.util.ArrayList;
import java.util.function.BiConsumer;

import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.context.support.AbstractApplicationContext;

/**
 * Finds the listeners that {@code publishEvent} would reach, and leaves it to the caller
 * when, and whether, each is called.
 */
public final class ContextMulticaster extends SimpleApplicationEventMulticaster {

	private final BiConsumer<ApplicationListener<?>, Runnable> dispatcher;

	/**
	 * Create a multicaster for the listeners that a context has now.
	 * @param dispatcher gets each listener, and the call that delivers the event to it
	 */
	public ContextMulticaster(ConfigurableApplicationContext context,
			BiConsumer<ApplicationListener<?>, Runnable> dispatcher) {
		super(context.getBeanFactory());
		this.dispatcher = dispatcher;
		for (ApplicationContext each = context; each instanceof AbstractApplicationContext known; each = each
			.getParent()) {
			new ArrayList<>(known.getApplicationListeners()).forEach(this::addApplicationListener);
		}
		for (String name : context.getBeanFactory().getBeanNamesForType(ApplicationListener.class, true, false)) {
			addApplicationListenerBean(name);
		}
	}

	@Override
	protected void invokeListener(ApplicationListener<?> listener, ApplicationEvent event) {
		this.dispatcher.accept(listener, () -> super.invokeListener(listener, event));
	}

}
