package dev.liveconf.core.key;

import java.util.Locale;
import java.util.StringJoiner;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.util.StringUtils;

/**
 * Converts between the spellings of a property name.
 */
public final class KeyNames {

	private KeyNames() {
	}

	public static ConfigurationPropertyName parse(String name) {
		return ConfigurationPropertyName.adapt(name, '.');
	}

	/**
	 * Return a key in lower case with only its ASCII letters and digits.
	 */
	public static String uniform(String key) {
		if (isUniform(key)) {
			return key;
		}
		StringBuilder result = new StringBuilder(key.length());
		for (int i = 0; i < key.length(); i++) {
			if (isLetterOrDigit(key.charAt(i))) {
				result.append(Character.toLowerCase(key.charAt(i)));
			}
		}
		return result.toString();
	}

	/**
	 * Return the environment variable that sets a property.
	 */
	public static String variable(String name) {
		ConfigurationPropertyName parsed = parse(name);
		StringJoiner variable = new StringJoiner("_");
		for (int i = 0; i < parsed.getNumberOfElements(); i++) {
			variable.add(parsed.getElement(i, Form.UNIFORM).toUpperCase(Locale.ROOT));
		}
		return variable.toString();
	}

	/**
	 * Return the environment variable that sets a property, where variables may have a
	 * prefix.
	 */
	public static String variable(@Nullable String prefix, String name) {
		return variable((prefix != null) ? prefix.replace('_', '.') + "." + name : name);
	}

	/**
	 * Return the property that an environment variable sets.
	 */
	public static KeyPath ofVariable(String variable) {
		if (variable.indexOf('.') >= 0) {
			return KeyPath.parse(variable);
		}
		StringBuilder name = new StringBuilder();
		for (String word : StringUtils.tokenizeToStringArray(variable.toLowerCase(Locale.ROOT), "_")) {
			if (word.chars().allMatch(Character::isDigit)) {
				name.append("[" + word + "]");
			}
			else {
				name.append(name.isEmpty() ? word : "." + word);
			}
		}
		return KeyPath.parse(name.toString());
	}

	static boolean isLetterOrDigit(char ch) {
		return (ch >= 'a' && ch <= 'z') || (ch >= 'A' && ch <= 'Z') || (ch >= '0' && ch <= '9');
	}

	static boolean isUniform(String key) {
		for (int i = 0; i < key.length(); i++) {
			char ch = key.charAt(i);
			if ((ch < 'a' || ch > 'z') && (ch < '0' || ch > '9')) {
				return false;
			}
		}
		return !key.isEmpty();
	}

}
