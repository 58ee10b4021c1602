package dev.liveconf.core.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * Reads exceptions that the application wrote. Their causes may form a cycle, and their
 * methods may throw.
 */
public final class Failures {

	private static final int MAX_CAUSES = 100;

	private Failures() {
	}

	/**
	 * Return an exception and its causes.
	 * @param failure the exception
	 * @return the chain, outermost first
	 */
	public static List<Throwable> chain(Throwable failure) {
		List<Throwable> chain = new ArrayList<>();
		for (Throwable each = failure; each != null && chain.size() < MAX_CAUSES; each = ask(each::getCause)) {
			chain.add(each);
		}
		return chain;
	}

	/** Return an exception, its causes, and what each of those has suppressed. */
	public static List<Throwable> withSuppressed(Throwable failure) {
		return chain(failure).stream()
			.flatMap((cause) -> Stream.concat(Stream.of(cause), Stream.of(cause.getSuppressed())))
			.toList();
	}

	/** Return the outermost exception of a type among {@link #withSuppressed those}. */
	public static <T> @Nullable T find(Throwable failure, Class<T> type) {
		return withSuppressed(failure).stream().filter(type::isInstance).map(type::cast).findFirst().orElse(null);
	}

	public static Throwable rootCause(Throwable failure) {
		List<Throwable> chain = chain(failure);
		return chain.get(chain.size() - 1);
	}

	public static @Nullable String message(Throwable failure) {
		return ask(failure::getMessage);
	}

	public static String describe(Throwable failure) {
		return Objects.requireNonNullElse(ask(failure::toString), failure.getClass().getName());
	}

	private static <T> @Nullable T ask(Supplier<@Nullable T> question) {
		try {
			return question.get();
		}
		catch (Throwable ex) {
			return null;
		}
	}

}
