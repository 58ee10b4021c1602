package dev.liveconf.model.usage;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.model.type.TypeShape;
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

	private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");

	/** Return the keys that the placeholders in a text name, those in defaults too. */
	public static Stream<String> keysIn(String expression) {
		return PLACEHOLDER.matcher(expression).results().map((match) -> match.group(1));
	}

	/**
	 * Return what a value is converted to, inside any {@link Optional} or {@link Live}.
	 */
	public static TypeDescriptor valueType(TypeDescriptor declared) {
		return (declared.getType() == Optional.class || declared.getType() == Live.class)
				? new TypeDescriptor(declared.getResolvableType().getGeneric(), null, declared.getAnnotations())
				: declared;
	}

	/**
	 * Return the class of the single values that this site gets, if it must have a value.
	 */
	public @Nullable Class<?> innermostClass() {
		return (this.target != null) ? TypeShape.of(valueType(this.target).getResolvableType()).innermost().raw()
				: null;
	}

	/** Return whether the placeholder is injected as a {@link Live}. */
	boolean isLive() {
		return this.target != null && this.target.getType() == Live.class;
	}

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
