package dev.liveconf;

import java.util.Map;

/**
 * The running application's configuration. Each method that changes it is a transaction:
 * all of the change applies, or none. Transactions run one at a time, and any thread may
 * start one.
 * <p>
 * liveconf implements this interface, and may add methods to it.
 */
public interface LiveConfig {

	/**
	 * Return the current generation, for reading several types consistently.
	 * @return the current snapshot
	 */
	ConfigSnapshot snapshot();

	/**
	 * Read all config data again and apply it if it is valid. Bad configuration is
	 * reported in the result, not thrown.
	 * @return the outcome
	 */
	ReloadResult reload();

	/**
	 * Find out what {@link #reload()} would do, and change nothing.
	 * @return the outcome that a reload would have
	 */
	ReloadResult check();

	/**
	 * Reload with other active profiles. They stay in force for later reloads. Beans and
	 * their conditions are not evaluated again.
	 * @param profiles the profiles that replace the active ones
	 * @return the outcome
	 */
	ReloadResult switchProfiles(String... profiles);

	/**
	 * Put the values of an earlier generation in force, as a new generation. No file is
	 * read or changed, and the watcher leaves the result alone until the files change
	 * again. A restart or a {@link #reload()} reads the files.
	 * @param generation one of the last {@code liveconf.history-size} generations
	 * @return the outcome, which is a rejection if that generation is not retained
	 */
	default ReloadResult rollback(long generation) {
		throw new UnsupportedOperationException("This LiveConfig retains no generations");
	}

	/**
	 * Find out what {@link #rollback(long)} would do, and change nothing.
	 * @param generation the generation to go back to
	 * @return the outcome that a rollback would have
	 */
	default ReloadResult checkRollback(long generation) {
		throw new UnsupportedOperationException("This LiveConfig retains no generations");
	}

	/**
	 * Roll back to the newest retained generation with a fingerprint. Unlike a
	 * generation's number, that means the same on each instance of a fleet.
	 * @param fingerprint a fingerprint, or a start of one that no other retained
	 * fingerprint has, such as {@code v1:3fa9c2}
	 * @return the outcome, which is a rejection if there is no such generation
	 * @see #rollback(long)
	 */
	default ReloadResult rollback(String fingerprint) {
		throw new UnsupportedOperationException("This LiveConfig retains no generations");
	}

	/**
	 * Put values on top of every source until the result is closed. Later overrides beat
	 * earlier ones, and all of them survive reloads.
	 * @param values values by property name; a value may be a list or a map
	 * @return a handle that takes the values away
	 * @throws ConfigException if the configuration would be invalid
	 */
	Subscription override(Map<String, ?> values);

}
