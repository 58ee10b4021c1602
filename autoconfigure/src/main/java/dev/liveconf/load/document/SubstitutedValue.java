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
 * @param appended whether it is in a list that was meant to go on from an earlier one,
 * which its file does not have
 */
public record SubstitutedValue(Object value, List<String> references, boolean appended) {

	public SubstitutedValue(Object value, List<String> references) {
		this(value, references, false);
	}

	@Override
	public String toString() {
		return this.value.toString();
	}

	/**
	 * The origin of a derived value.
	 */
	public static final class SubstitutedOrigin extends TextResourceOrigin {

		private final SubstitutedValue substituted;

		SubstitutedOrigin(Resource resource, TextResourceOrigin.@Nullable Location location,
				SubstitutedValue substituted) {
			super(resource, location);
			this.substituted = substituted;
		}

		public SubstitutedValue substituted() {
			return this.substituted;
		}

	}

}
