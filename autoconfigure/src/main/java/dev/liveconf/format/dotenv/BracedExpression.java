package dev.liveconf.format.dotenv;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * One <code>${...}</code> that Docker Compose and Spring do not read alike, or that is
 * only a variable's name.
 *
 * @param name the variable
 * @param operator {@code -}, {@code ?} or {@code +}, or an empty string
 * @param rejectsEmpty whether an empty variable counts as unset
 * @param word what follows the operator
 */
record BracedExpression(String name, String operator, boolean rejectsEmpty, String word) {

	private static final Pattern COMPOSE = Pattern.compile("(?s)([A-Za-z_]\\w*+)(?:(:?)([-?+])(.*))?");

	private static final Pattern VARIABLE_NAME = Pattern.compile("[^a-z]*|.*_.*");

	/**
	 * Parse what is between the braces, or return {@code null} if it is Spring's alone.
	 */
	static @Nullable BracedExpression parse(String content) {
		Matcher matcher = COMPOSE.matcher(content);
		if (!matcher.matches()) {
			return null;
		}
		String name = matcher.group(1);
		if (matcher.group(3) == null) {
			return new BracedExpression(name, "", false, "");
		}
		boolean colon = !matcher.group(2).isEmpty();
		// In ${max-items}, the dash belongs to a property's name.
		if (!colon && matcher.group(3).equals("-") && !VARIABLE_NAME.matcher(name).matches()) {
			return null;
		}
		return new BracedExpression(name, matcher.group(3), colon, matcher.group(4));
	}

}
