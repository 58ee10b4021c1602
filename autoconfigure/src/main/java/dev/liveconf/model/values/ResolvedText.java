package dev.liveconf.model.values;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

import org.springframework.util.PlaceholderResolutionException;
import org.springframework.util.PropertyPlaceholderHelper;

/**
 * A text with its placeholders resolved. Those for random values and for the ports that
 * the server got stay as they are written, so the result is the same on each machine.
 *
 * @param text the result, with anything that failed left in it
 * @param keys every placeholder that was asked for, at any depth
 * @param fault what went wrong, if anything
 * @param culprit the placeholder at fault
 * @param varies whether a placeholder was left for run time
 */
public record ResolvedText(String text, List<String> keys, @Nullable Fault fault, String culprit, boolean varies) {

	private static final PropertyPlaceholderHelper STRICT = helper(false);

	private static final PropertyPlaceholderHelper LENIENT = helper(true);

	/**
	 * Stands for the dollar sign of a placeholder that must not be resolved.
	 */
	private static final char KEPT = '\uFDD0';

	private static PropertyPlaceholderHelper helper(boolean ignoreUnresolvable) {
		return new PropertyPlaceholderHelper("${", "}", ":", '\\', ignoreUnresolvable);
	}

	static ResolvedText of(String text, Lookup lookup) {
		Tracker tracker = new Tracker(lookup, true);
		try {
			return tracker.result(STRICT.replacePlaceholders(text, tracker), null, "");
		}
		catch (PlaceholderResolutionException first) {
			return leniently(text, new Tracker(lookup, true), first.getPlaceholder());
		}
		catch (TooLargeException | StackOverflowError ex) {
			return tracker.result(text, Fault.TOO_LARGE, "");
		}
	}

	private static ResolvedText leniently(String text, Tracker tracker, String unresolved) {
		try {
			return tracker.result(LENIENT.replacePlaceholders(text, tracker), Fault.UNRESOLVED, unresolved);
		}
		catch (PlaceholderResolutionException ex) {
			return tracker.result(text, Fault.CIRCULAR, ex.getPlaceholder());
		}
		catch (TooLargeException | StackOverflowError ex) {
			return tracker.result(text, Fault.TOO_LARGE, "");
		}
	}

	static String forBinder(String text, Lookup lookup) {
		return LENIENT.replacePlaceholders(text, new Tracker(lookup, false));
	}

	/**
	 * What can be wrong with a placeholder.
	 */
	public enum Fault {

		UNRESOLVED, CIRCULAR, TOO_LARGE

	}

	/**
	 * Finds the unresolved value of a key.
	 */
	interface Lookup {

		@Nullable String find(String key);

	}

	private static final class Tracker implements PropertyPlaceholderHelper.PlaceholderResolver {

		private static final int MAX_LOOKUPS = 10_000;

		private final Lookup lookup;

		private final boolean keepsVarying;

		private final Set<String> keys = new LinkedHashSet<>();

		private boolean varies;

		private int lookups;

		private long expanded;

		Tracker(Lookup lookup, boolean keepsVarying) {
			this.lookup = lookup;
			this.keepsVarying = keepsVarying;
		}

		@Override
		public @Nullable String resolvePlaceholder(String key) {
			if (this.keepsVarying && (key.startsWith("random.") || key.startsWith("local.server.port")
					|| key.startsWith("local.management.port"))) {
				this.varies = true;
				return KEPT + "{" + key + "}";
			}
			String value = this.lookup.find(key);
			// Spring first tries "key:default" as a whole.
			if (value != null || key.indexOf(':') < 0) {
				this.keys.add(key);
			}
			this.expanded += (value != null) ? value.length() : 0;
			if (++this.lookups > MAX_LOOKUPS || this.expanded > Limits.EXPANDED_CHARS) {
				throw new TooLargeException();
			}
			return value;
		}

		ResolvedText result(String text, @Nullable Fault fault, String culprit) {
			return new ResolvedText(this.varies ? text.replace(KEPT, '$') : text, List.copyOf(this.keys), fault,
					culprit, this.varies);
		}

	}

	private static final class TooLargeException extends RuntimeException {

	}

}
