package dev.liveconf;

import java.util.List;

/**
 * The outcome of a reload or a dry run. It holds no secret.
 * <p>
 * liveconf implements this interface, and may add methods to it.
 */
public interface ReloadResult {

	/**
	 * Return what happened or, for a dry run, what would have.
	 * @return the status
	 */
	Status status();

	/**
	 * Return the keys whose effective value changed.
	 * @return the changes in key order, empty unless applied
	 */
	List<ConfigChange> changes();

	/**
	 * Return the errors that rejected the reload, and any warnings.
	 * @return the problems in file order
	 */
	List<ConfigProblem> problems();

	/**
	 * Return the keys that a known reader, such as a singleton's {@code @Value}, still
	 * holds another value of.
	 * @return the names in key order
	 */
	List<String> restartRequired();

	/**
	 * How a reload ended.
	 */
	enum Status {

		/**
		 * A new generation is in force.
		 */
		APPLIED,

		/**
		 * The configuration is valid and means what it meant before.
		 */
		UNCHANGED,

		/**
		 * The configuration is invalid, and nothing changed.
		 */
		REJECTED

	}

}
