package dev.liveconf.core.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;
import org.springframework.util.StringUtils;

/**
 * What all spellings of one key have in common. {@code shop.max-items},
 * {@code shop.maxItems} and {@code shop.max_items} have one id, as they are one key to
 * Boot's binder.
 * <p>
 * An id is for finding and comparing keys, and is never shown. Unlike a
 * {@link ConfigurationPropertyName} it is cheap to hash and to sort, and it keeps map
 * keys such as {@code [a-b]} and {@code [ab]} apart.
 *
 * @param text the elements in uniform form, with a dot between any two
 */
public record KeyId(String text) implements Comparable<KeyId> {

	/** The id that every key is under. */
	public static final KeyId ROOT = new KeyId("");

	private static final Pattern RELAXED_KEY = Pattern.compile("\\[([A-Za-z0-9][A-Za-z0-9._-]*)]");

	/** Return the id of a property name in any spelling. */
	public static KeyId of(String name) {
		return of(KeyNames.parse(name));
	}

	public static KeyId of(KeyPath path) {
		return of(path.toString());
	}

	public static KeyId of(ConfigurationPropertyName name) {
		StringBuilder text = new StringBuilder(48);
		for (int i = 0; i < name.getNumberOfElements(); i++) {
			String element = name.getElement(i, Form.UNIFORM);
			if (i > 0) {
				text.append('.');
			}
			if (KeyNames.isUniform(element)) {
				text.append(element);
			}
			else {
				text.append('[').append(element).append(']');
			}
		}
		return new KeyId(text.toString());
	}

	public boolean isRoot() {
		return this.text.isEmpty();
	}

	public boolean isAtOrUnder(KeyId prefix) {
		int length = prefix.text.length();
		return prefix.isRoot() || (this.text.startsWith(prefix.text)
				&& (this.text.length() == length || this.text.charAt(length) == '.'));
	}

	public boolean isUnder(KeyId prefix) {
		return isAtOrUnder(prefix) && !equals(prefix);
	}

	/** Return the id without its last element. The root is its own parent. */
	public KeyId parent() {
		int end = this.text.lastIndexOf(this.text.endsWith("]") ? ".[" : ".");
		return (end > 0) ? new KeyId(this.text.substring(0, end)) : ROOT;
	}

	/** Return the ids that this one is under, the nearest first and without the root. */
	public List<KeyId> ancestors() {
		List<KeyId> ancestors = new ArrayList<>();
		for (KeyId each = parent(); !each.isRoot(); each = each.parent()) {
			ancestors.add(each);
		}
		return ancestors;
	}

	/** Return the id of the first item of the list that has this id. */
	public KeyId firstItem() {
		return new KeyId(this.text + ".0");
	}

	/** Return the part of a map with the keys that are under this id. */
	public <V> SortedMap<KeyId, V> descendantsIn(SortedMap<KeyId, V> map) {
		return map.subMap(new KeyId(this.text + '.'), afterDescendants());
	}

	/** Return an id that sorts right after all that are under this one. */
	public KeyId afterDescendants() {
		return new KeyId(this.text + (char) ('.' + 1));
	}

	/**
	 * Return the id that the key would have without the brackets around its plain words.
	 * Fingerprints use its text as the key's canonical name, so the result must never
	 * change.
	 */
	public KeyId canonical() {
		if (this.text.indexOf('[') < 0) {
			return this;
		}
		return new KeyId(RELAXED_KEY.matcher(this.text)
			.replaceAll((key) -> StringUtils.deleteAny(key.group(1), "-_").toLowerCase(Locale.ROOT)));
	}

	@Override
	public int compareTo(KeyId other) {
		return this.text.compareTo(other.text);
	}

	/** The generated method is slow until it is compiled, which start-up would feel. */
	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof KeyId id && this.text.equals(id.text);
	}

	@Override
	public int hashCode() {
		return this.text.hashCode();
	}

	@Override
	public String toString() {
		return this.text;
	}

}
