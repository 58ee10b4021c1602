package dev.liveconf.model.type;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;

import dev.liveconf.core.bean.Supertypes;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.util.ReflectionUtils;

/**
 * The types of bean that cannot follow a reload, because of what Spring does with them
 * once. A later instance would miss that, and doing it again would repeat its effects.
 * <p>
 * Most callbacks, such as Boot's customizers, need no entry here: they are seen being
 * called while another bean is created.
 */
public final class StartupRoles {

	private static final Set<String> ASKED_ONCE = Set.of("org.springframework.beans.factory.BeanFactoryInitializer",
			"org.springframework.boot.LazyInitializationExcludeFilter",
			"org.springframework.boot.web.error.ErrorPageRegistrar",
			"org.springframework.boot.web.server.WebServerFactoryCustomizer",
			"org.springframework.boot.web.servlet.ServletContextInitializer",
			"org.springframework.cache.annotation.CachingConfigurer",
			"org.springframework.context.event.EventListenerFactory",
			"org.springframework.integration.dsl.IntegrationFlow",
			"org.springframework.scheduling.annotation.AsyncConfigurer",
			"org.springframework.scheduling.annotation.SchedulingConfigurer",
			"org.springframework.web.reactive.config.WebFluxConfigurer",
			"org.springframework.web.servlet.config.annotation.WebMvcConfigurer");

	private static final Set<String> RUN_ONCE = Set.of(ApplicationRunner.class.getName(),
			CommandLineRunner.class.getName(), "jakarta.servlet.ServletContextListener");

	private static final Set<String> STARTUP_EVENTS = Set.of(ContextRefreshedEvent.class.getName(),
			ApplicationStartedEvent.class.getName(), ApplicationReadyEvent.class.getName(),
			"org.springframework.boot.web.server.context.WebServerInitializedEvent");

	/** The first is on the listener annotations of Kafka, JMS, RabbitMQ and others. */
	private static final Set<String> MESSAGE_LISTENERS = Set.of(
			"org.springframework.messaging.handler.annotation.MessageMapping",
			"org.springframework.integration.annotation.Aggregator",
			"org.springframework.integration.annotation.Filter",
			"org.springframework.integration.annotation.InboundChannelAdapter",
			"org.springframework.integration.annotation.Router",
			"org.springframework.integration.annotation.ServiceActivator",
			"org.springframework.integration.annotation.Splitter",
			"org.springframework.integration.annotation.Transformer");

	private static final String MOVE_SETTINGS = ". Move its settings to a bean that it calls";

	private StartupRoles() {
	}

	/**
	 * Return why a bean of a class cannot follow, if there is a reason.
	 */
	public static @Nullable String whyNotReloadable(Class<?> type) {
		if (FactoryBean.class.isAssignableFrom(type) || BeanPostProcessor.class.isAssignableFrom(type)
				|| BeanFactoryPostProcessor.class.isAssignableFrom(type)) {
			return "it is a FactoryBean or a post-processor";
		}
		if (TaskScheduler.class.isAssignableFrom(type) || ScheduledExecutorService.class.isAssignableFrom(type)) {
			return "its jobs cannot be moved to another scheduler. See liveconf.apply";
		}
		Class<?> role = Supertypes.find(type, ASKED_ONCE);
		if (role != null) {
			return "Spring asks a bean of the type " + role.getSimpleName() + " only at start-up";
		}
		role = Supertypes.find(type, RUN_ONCE);
		if (role != null) {
			return "a bean of the type " + role.getSimpleName() + " runs only at start-up" + MOVE_SETTINGS;
		}
		for (Class<?> event : eventsOf(type)) {
			if (Supertypes.find(event, STARTUP_EVENTS) != null) {
				return "it listens to " + event.getSimpleName() + ", which a later instance would not get. "
						+ "Do that work in an init method, or in another bean";
			}
		}
		return hasMessageListener(type) ? "its message listeners cannot be moved to another instance" + MOVE_SETTINGS
				: null;
	}

	/** Return whether Spring calls a bean of a class at start-up, and never again. */
	public static boolean isCalledOnce(Class<?> type) {
		return Supertypes.find(type, ASKED_ONCE) != null || Supertypes.find(type, RUN_ONCE) != null;
	}

	/**
	 * Return whether a class listens to events that come at start-up, and later too.
	 */
	public static boolean alsoHearsStartup(Class<?> type) {
		return eventsOf(type).stream()
			.anyMatch((event) -> event.isAssignableFrom(ContextRefreshedEvent.class)
					|| event.isAssignableFrom(ApplicationReadyEvent.class)
					|| event.isAssignableFrom(AvailabilityChangeEvent.class));
	}

	private static List<Class<?>> eventsOf(Class<?> type) {
		List<Class<?>> events = new ArrayList<>();
		if (ApplicationListener.class.isAssignableFrom(type)) {
			events.add(ResolvableType.forClass(type).as(ApplicationListener.class).resolveGeneric());
		}
		for (Method method : ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)) {
			EventListener listener = AnnotatedElementUtils.findMergedAnnotation(method, EventListener.class);
			if (listener != null) {
				Collections.addAll(events,
						(listener.classes().length > 0) ? listener.classes() : method.getParameterTypes());
			}
		}
		events.removeIf(Objects::isNull);
		return events;
	}

	private static boolean hasMessageListener(Class<?> type) {
		return Stream
			.concat(Stream.of(type),
					Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS)))
			.flatMap((element) -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
				.stream())
			.anyMatch(StartupRoles::isMessageListener);
	}

	/**
	 * Without a channel, one of Integration's only marks the method that a flow calls.
	 */
	private static boolean isMessageListener(MergedAnnotation<?> annotation) {
		return MESSAGE_LISTENERS.contains(annotation.getType().getName())
				&& annotation.getValue("inputChannel", String.class).filter(String::isEmpty).isEmpty();
	}

}
