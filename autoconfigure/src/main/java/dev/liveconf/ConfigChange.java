package dev.liveconf;

import org.jspecify.annotations.Nullable;

/**
 * A key whose effective value changed. Secrets appear as {@code ******}.
 * <p>
 * liveconf implements this interface, and may add methods to it.
 */
public interface ConfigChange {

	/**
	 * Return the key.
	 * @return the property name
	 */
	String name();

	/**
	 * Return the former value.
	 * @return the value, or {@code null} if the key is new
	 */
	@Nullable String from();

	/**
	 * Return the new value.
	 * @return the value, or {@code null} if the key is gone
	 */
	@Nullable String to();

}
