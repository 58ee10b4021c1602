package dev.liveconf.format.reader;

import java.math.BigDecimal;

/**
 * Gives numbers the Java types that Boot's YAML loader gives them.
 */
public final class Numbers {

	private Numbers() {
	}

	public static Number narrow(long value) {
		if (value == (int) value) {
			return (int) value;
		}
		return value;
	}

	/**
	 * Return a double, unless that would lose digits.
	 */
	public static Number narrow(BigDecimal value) {
		double near = value.doubleValue();
		if (Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(value) == 0) {
			return near;
		}
		return value;
	}

}
