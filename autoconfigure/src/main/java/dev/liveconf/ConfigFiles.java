package dev.liveconf;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;

import dev.liveconf.edit.FileEdit;
import dev.liveconf.edit.StandaloneFiles;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ValueTexts;

import org.springframework.util.Assert;

/**
 * Reads and writes config files with no application context. A file's extension gives its
 * format, and its path may end in the options of a {@code liveconf:} import, such as
 * {@code [select=tool.myapp]}. Any thread may call these methods.
 */
public final class ConfigFiles {

	private ConfigFiles() {
	}

	/**
	 * Bind files to a type, and check its constraints if Bean Validation is on the class
	 * path. A {@code @ConfigurationProperties} type is read under its prefix, and any
	 * other from the top. Placeholders resolve from system properties, environment
	 * variables and the files. Imports are not followed.
	 * @param <T> the type
	 * @param type a record, a constructor-bound class or a JavaBean
	 * @param files the files; a later one overrides an earlier one
	 * @return a new instance
	 * @throws ConfigException with every problem, if a file is missing or anything is
	 * invalid or unresolved
	 */
	public static <T> T load(Class<T> type, Path... files) {
		return StandaloneFiles.load(type, List.of(files));
	}

	/**
	 * Write an object so that {@link #load} gives an equal one. The file is replaced
	 * atomically. It gets the real values of secrets, and if it has one only its owner
	 * may read it.
	 * @param settings a properties object, or a map
	 * @param file the file to create or replace
	 * @throws ConfigException if the format cannot express a setting, or the file cannot
	 * be written; the file is then as it was
	 */
	public static void write(Object settings, Path file) {
		StandaloneFiles.write(settings, file);
	}

	/**
	 * Change or add one key in a TOML, INI, .env, properties, YAML or JSON file, and
	 * leave every other byte alone. The file is replaced atomically. The value is not
	 * checked against any type.
	 * @param file the file
	 * @param key the key, in any spelling
	 * @param value a single value, such as a string, a number or a {@code Duration}
	 * @throws ConfigException if the edit would not be safe, or the file changed
	 * meanwhile or cannot be written; the file is then as it was
	 */
	public static void set(Path file, String key, Object value) {
		Assert.isTrue(!(value instanceof Map || value instanceof Collection || value.getClass().isArray()),
				"'value' must be a single value");
		FileEdit.set(file, key, ValueTexts.of(value), PropertiesTypes.NONE, null).save();
	}

}
