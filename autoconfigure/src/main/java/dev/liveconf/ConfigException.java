package dev.liveconf;

import java.util.List;

/**
 * Thrown for invalid configuration. The message lists every problem. It has no cause,
 * because a parser's or converter's exception may quote a secret.
 */
public final class ConfigException extends RuntimeException {

	private static final long serialVersionUID = 1L;

	private final List<ConfigProblem> problems;

	/**
	 * Create an exception.
	 * @param message the whole report
	 * @param problems the problems in it
	 */
	public ConfigException(String message, List<? extends ConfigProblem> problems) {
		super(message, null);
		this.problems = List.copyOf(problems);
	}

	/**
	 * Return the problems.
	 * @return the problems in file order
	 */
	public List<ConfigProblem> problems() {
		return this.problems;
	}

}
