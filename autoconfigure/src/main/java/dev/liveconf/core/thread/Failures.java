package dev.liveconf.core.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * Reads exceptions that the application wrote. Their causes may form a cycle, and their
 * methods may throw.
 */
public final class Failures {

	private static final int MAX_CAUSES = 20;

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
