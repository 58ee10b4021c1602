package dev.liveconf.reload.environment;

import java.util.Locale;

import org.jspecify.annotations.Nullable;

/**
 * Why a generation came into force.
 *
 * @param kind what happened
 * @param restored the generation whose values it has, if it is a rollback
 */
public record Cause(Kind kind, @Nullable Long restored) {

	public static final Cause STARTUP = new Cause(Kind.STARTUP, null);

	public static final Cause EDIT = new Cause(Kind.EDIT, null);

	public static final Cause OVERRIDE = new Cause(Kind.OVERRIDE, null);

	public static final Cause RENEWAL = new Cause(Kind.RENEWAL, null);

	public boolean isRollback() {
		return this.restored != null;
	}

	/**
	 * What can bring a generation.
	 */
	public enum Kind {

		STARTUP, EDIT, OVERRIDE, ROLLBACK, FAILED_TRIAL, RENEWAL;

		/**
		 * Return its name in JSON and in meters.
		 */
		public String label() {
			return name().toLowerCase(Locale.ROOT).replace('_', '-');
		}

	}

}
