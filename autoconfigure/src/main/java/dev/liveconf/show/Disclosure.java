package dev.liveconf.show;

/**
 * Decides which values one reader may see. Secrets are hidden before it is asked.
 */
public interface Disclosure {

	/**
	 * For someone who can read the files anyway.
	 */
	Disclosure ALL = (key, value) -> value;

	String show(String key, String value);

}
