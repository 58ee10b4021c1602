package dev.liveconf.show;

import java.util.List;

import dev.liveconf.model.usage.KeyReader;
import org.jspecify.annotations.Nullable;

/**
 * One key as it is shown.
 *
 * @param name the key
 * @param value its value, or a mask
 * @param origin where the value comes from
 * @param live whether a change takes effect without a restart
 * @param isDefault whether nothing sets the key, and the value is its type's
 * @param type the Java type that it binds to
 * @param description what the metadata says of it
 * @param overridden the values that lose, highest first
 * @param readers who reads it
 * @param ofApplication whether the key is the application's own, and no library's
 */
public record KeyRow(String name, String value, String origin, boolean live, boolean isDefault, @Nullable String type,
		@Nullable String description, List<Overridden> overridden, List<KeyReader> readers, boolean ofApplication) {

	/**
	 * A value that loses.
	 *
	 * @param value the value, or a mask
	 * @param origin where it is
	 */
	public record Overridden(String value, String origin) {

	}

}
