package dev.liveconf.model.usage;

import org.jspecify.annotations.Nullable;

import org.springframework.core.convert.TypeDescriptor;
import org.springframework.scheduling.annotation.Scheduled;

/**
 * An annotation with a placeholder.
 *
 * @param beanName the bean that has it
 * @param name the member that has it
 * @param kind when it is resolved
 * @param expression the text with the placeholder
 * @param target the type that it is converted to, if it must have a value
 * @param schedule the annotation, if it is a schedule
 */
public record PlaceholderSite(String beanName, String name, Kind kind, String expression,
		@Nullable TypeDescriptor target, @Nullable Scheduled schedule) {

	/**
	 * The times at which a placeholder is resolved.
	 */
	public enum Kind {

		/**
		 * A {@code @Value} that each instance is injected with.
		 */
		INSTANCE,

		/**
		 * A {@code @Value} parameter of the bean's factory method.
		 */
		FACTORY,

		/**
		 * A parameter of a method such as a request handler, at each call.
		 */
		CALL,

		/**
		 * Any other annotation, whenever its library chooses.
		 */
		ANNOTATION

	}

}
