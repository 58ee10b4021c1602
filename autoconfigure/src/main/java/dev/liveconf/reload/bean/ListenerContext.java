package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.context.event.EventListenerMethodProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;

/**
 * The context as Spring's {@code @EventListener} methods see it. Spring makes one
 * listener for each such method, which asks its context for the bean at each event. This
 * context answers with the instance in force, and not with its proxy. So each event
 * reaches one instance once, private methods included, and order, conditions,
 * transactions and executors are all left to Spring.
 */
public final class ListenerContext extends GenericApplicationContext {

	private static final String NO_BEAN = "dev.liveconf.noListener";

	private final ConfigurableApplicationContext application;

	private final Function<String, @Nullable Object> beans;

	private final Function<String, @Nullable Class<?>> types;

	private final Consumer<ApplicationListener<?>> listeners;

	/**
	 * Create a context.
	 * @param beans gives the object to call, or {@code null} if the event is to pass
	 * @param types gives the class of that object
	 * @param listeners gets the listeners that Spring makes
	 */
	private ListenerContext(ConfigurableApplicationContext application, Function<String, @Nullable Object> beans,
			Function<String, @Nullable Class<?>> types, Consumer<ApplicationListener<?>> listeners) {
		this.application = application;
		this.beans = beans;
		this.types = types;
		this.listeners = listeners;
		getBeanFactory().setParentBeanFactory(application.getBeanFactory());
		RootBeanDefinition nothing = new RootBeanDefinition(Object.class);
		nothing.setInstanceSupplier(() -> null);
		registerBeanDefinition(NO_BEAN, nothing);
	}

	/**
	 * Put a context in front of the container's own processor, which makes the listeners
	 * for the class of each bean's first instance.
	 * @param reloadable gives a reloadable bean by its name, if its first instance exists
	 */
	public static void install(ConfigurableApplicationContext application,
			Function<String, @Nullable ReloadableBean> reloadable) {
		Function<String, @Nullable Object> beans = (name) -> {
			Object plain = (reloadable.apply(name) == null) ? application.getBean(name) : null;
			ReloadableBean bean = reloadable.apply(name);
			return (bean != null) ? bean.listeners().instanceOfFirstClass() : plain;
		};
		Function<String, @Nullable Class<?>> types = (name) -> {
			ReloadableBean bean = reloadable.apply(name);
			return (bean != null) ? bean.listeners().firstClass() : application.getType(name);
		};
		if (application.getBeanFactory()
			.getSingleton(
					AnnotationConfigUtils.EVENT_LISTENER_PROCESSOR_BEAN_NAME) instanceof EventListenerMethodProcessor processor) {
			processor.setApplicationContext(
					new ListenerContext(application, beans, types, application::addApplicationListener));
		}
	}

	/**
	 * Have Spring make the listeners for a later instance, which is of another class.
	 * @param instance gives the instance in force, if it is of that class
	 */
	static List<ApplicationListener<?>> listenersOf(CreatedBean later, Supplier<@Nullable Object> instance,
			ConfigurableApplicationContext application) {
		List<ApplicationListener<?>> made = new ArrayList<>();
		Class<?> type = later.value().getClass();
		ListenerContext context = new ListenerContext(application, (name) -> instance.get(), (name) -> type, made::add);
		context.registerBeanDefinition(later.beanName(), new RootBeanDefinition(later.target().getClass()));
		application.getBeansOfType(EventListenerFactory.class, false, false)
			.forEach(context.getBeanFactory()::registerSingleton);
		EventListenerMethodProcessor processor = new EventListenerMethodProcessor();
		processor.setApplicationContext(context);
		processor.postProcessBeanFactory(context.getBeanFactory());
		processor.afterSingletonsInstantiated();
		return made;
	}

	@Override
	public Object getBean(String name) {
		Object bean = this.beans.apply(name);
		// A listener lets the event pass if its bean is the container's stand-in for
		// null.
		return (bean != null) ? bean : getBeanFactory().getBean(NO_BEAN);
	}

	@Override
	public @Nullable Class<?> getType(String name) {
		return this.types.apply(name);
	}

	@Override
	public void addApplicationListener(ApplicationListener<?> listener) {
		this.listeners.accept(listener);
	}

	/**
	 * A listener publishes what its method returns.
	 */
	@Override
	protected void publishEvent(Object event, @Nullable ResolvableType typeHint) {
		this.application.publishEvent(event);
	}

}
