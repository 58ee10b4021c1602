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
	 * Put values on top of every source until the result is closed. Later overrides beat
	 * earlier ones, and all of them survive reloads.
	 * @param values values by property name; a value may be a list or a map
	 * @return a handle that takes the values away
	 * @throws ConfigException if the configuration would be invalid
	 */
	Subscription override(Map<String, ?> values);

}
