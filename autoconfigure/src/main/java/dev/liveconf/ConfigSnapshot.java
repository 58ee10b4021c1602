package dev.liveconf;

/**
 * One generation of the configuration. It never changes.
 * <p>
 * liveconf implements this interface, and may add methods to it.
 */
public interface ConfigSnapshot {

	/**
	 * Return the generation: 1 at start-up, and one more for each applied reload.
	 * @return the generation
	 */
	long generation();

	/**
	 * Return the fingerprint of the effective configuration.
	 * @return {@code v1:} or {@code v1k:} and 64 hex digits
	 */
	String fingerprint();

	/**
	 * Return the fingerprint of the keys at and under a prefix.
	 * @param prefix a property name in any spelling
	 * @return {@code v1:} or {@code v1k:} and 64 hex digits
	 */
	String fingerprint(String prefix);

	/**
	 * Return this generation's instance of a {@code @ConfigurationProperties} type or, if
	 * none has that type, of a {@link Reloadable} bean. Beans from one snapshot belong
	 * together, while two calls on proxies may straddle a reload. Use a bean for one unit
	 * of work only, since it is destroyed some time after it has been replaced.
	 * @param <T> the type
	 * @param type the type
	 * @return the instance
	 * @throws IllegalArgumentException unless exactly one such bean, or a primary one,
	 * has that type
	 */
	<T> T get(Class<T> type);

}
