package dev.liveconf.view;

import dev.liveconf.ConfigProblem;

/**
 * Decides which values one reader may see. Secrets are hidden before it is asked.
 */
public interface Disclosure {

	/**
	 * For someone who can read the files anyway.
	 */
	Disclosure ALL = new Disclosure() {

		@Override
		public String show(String key, String value) {
			return value;
		}

		@Override
		public ConfigProblem show(ConfigProblem problem) {
			return problem;
		}

	};

	String show(String key, String value);

	ConfigProblem show(ConfigProblem problem);

}
