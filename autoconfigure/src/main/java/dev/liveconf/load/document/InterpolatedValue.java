package dev.liveconf.load.document;

import org.jspecify.annotations.Nullable;

/**
 * A value whose text a format has worked out from variables. Its text form does not
 * depend on any environment, so it is what commands compare and write.
 *
 * @param written the value with Spring's placeholders for the variables
 * @param interpolated what the application gets, unless a required variable is missing
 * @param portable whether {@code written} means the same in any other format
 */
public record InterpolatedValue(String written, @Nullable SubstitutedValue interpolated, boolean portable) {

	@Override
	public String toString() {
		return this.written;
	}

}
