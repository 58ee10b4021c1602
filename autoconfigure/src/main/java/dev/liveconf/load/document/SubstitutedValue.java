package dev.liveconf.load.document;

import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.Resource;

/**
 * A value that a format built from other keys by itself, as HOCON does. It is secret if
 * one of them is.
 *
 * @param value the value
 * @param references the keys it was built from
 */
public record SubstitutedValue(Object value, List<String> references) {

	@Override
	public String toString() {
		return this.value.toString();
	}

	/**
	 * The origin of a derived value.
	 */
	public static final class SubstitutedOrigin extends TextResourceOrigin {

		private final List<String> references;

		public SubstitutedOrigin(Resource resource, TextResourceOrigin.@Nullable Location location,
				List<String> references) {
			super(resource, location);
			this.references = references;
		}

		public List<String> references() {
			return this.references;
		}

	}

}
