package dev.liveconf.model.type;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/**
 * The part of a properties type that takes a key.
 *
 * @param type the properties type
 * @param path the key as the type spells it
 * @param shape what the value becomes
 * @param property the innermost property on the way
 * @param maps the maps on the way, whose keys count to the letter and in order
 * @param declared whether declared types lead here, which is all that a fingerprint may
 * depend on
 * @param abstractOwner the innermost sealed or abstract object on the way
 */
public record KeyTarget(PropertiesType type, KeyPath path, TypeShape shape, @Nullable BindableProperty property,
		List<KeyPath> maps, boolean declared, @Nullable KeyTarget abstractOwner) {

	public static KeyTarget root(PropertiesType type) {
		return new KeyTarget(type, type.prefix(), type.shape(), null, List.of(), true, null);
	}

	/**
	 * Follow a name into a type as far as the type has parts for it.
	 */
	public static Walk walk(PropertiesType type, ConfigurationPropertyName name) {
		KeyTarget target = root(type);
		int element = type.prefix().depth();
		for (; element < name.getNumberOfElements(); element++) {
			KeyTarget next = target.step(name, element);
			if (next == null) {
				return new Walk(target, false);
			}
			target = next;
		}
		return new Walk(target, true);
	}

	/**
	 * Find the target of a variable that has an underscore for each dash, such as
	 * {@code SHOP_MAX_ITEMS}. Boot reads this older spelling for properties, though not
	 * for map keys.
	 */
	static @Nullable KeyTarget ofLegacyVariable(PropertiesType type, String variable) {
		String prefix = legacyForm(type.prefix().toString()) + "_";
		if (!variable.startsWith(prefix)) {
			return null;
		}
		return root(type).legacy(variable.substring(prefix.length()) + "_");
	}

	/**
	 * Return a property name as a variable with an underscore for each dash.
	 */
	public static String legacyForm(String name) {
		return name.replace("]", "").replace('[', '_').replace('.', '_').replace('-', '_').toUpperCase(Locale.ROOT);
	}

	private @Nullable KeyTarget legacy(String rest) {
		if (rest.isEmpty()) {
			return this;
		}
		if (this.shape.kind() == TypeShape.Kind.LIST && rest.matches("\\d{1,9}_.*")) {
			int end = rest.indexOf('_');
			return item(Integer.parseInt(rest.substring(0, end))).legacy(rest.substring(end + 1));
		}
		for (BindableProperty candidate : this.shape.properties().values()) {
			String word = legacyForm(candidate.name()) + "_";
			KeyTarget found = rest.startsWith(word) ? into(candidate).legacy(rest.substring(word.length())) : null;
			if (found != null) {
				return found;
			}
		}
		return null;
	}

	private @Nullable KeyTarget step(ConfigurationPropertyName name, int element) {
		String key = name.getElement(element, Form.ORIGINAL);
		return switch (this.shape.kind()) {
			case OBJECT -> {
				BindableProperty found = this.shape.properties().get(name.getElement(element, Form.UNIFORM));
				yield (found != null) ? into(found) : null;
			}
			case LIST -> key.matches("\\d{1,9}") ? item(Integer.parseInt(key)) : dottedMapKey(key);
			case MAP -> entry(this.path.key(key), this.shape.element());
			case OPEN -> stepIntoOpen(name, element);
			case VALUE -> dottedMapKey(key);
		};
	}

	private KeyTarget stepIntoOpen(ConfigurationPropertyName name, int element) {
		String key = name.getElement(element, Form.ORIGINAL);
		BindableProperty ofInstance = this.shape.properties().get(name.getElement(element, Form.UNIFORM));
		if (ofInstance != null) {
			return into(ofInstance);
		}
		return (name.isNumericIndex(element) && key.length() < 10)
				? at(this.path.index(Integer.parseInt(key)), this.shape, this.maps)
				: entry(this.path.key(key), this.shape);
	}

	private KeyTarget at(KeyPath path, TypeShape shape, List<KeyPath> maps) {
		return new KeyTarget(this.type, path, shape, this.property, maps, this.declared, this.abstractOwner);
	}

	/**
	 * In a map of simple values, all the rest of the name is the key.
	 */
	private @Nullable KeyTarget dottedMapKey(String key) {
		return isMapValue() ? entry(this.path.key(key), this.shape) : null;
	}

	private KeyTarget entry(KeyPath path, TypeShape shape) {
		List<KeyPath> maps = new ArrayList<>(this.maps);
		maps.add(this.path);
		return at(path, shape, maps);
	}

	private KeyTarget item(int index) {
		return at(this.path.index(index), this.shape.element(), this.maps);
	}

	/**
	 * Return the target for one of this object's properties.
	 */
	public KeyTarget into(BindableProperty property) {
		KeyTarget owner = (this.shape.kind() == TypeShape.Kind.OPEN || this.shape.isSealed()) ? this
				: this.abstractOwner;
		// The fingerprint counts every key under an abstract type.
		return new KeyTarget(this.type, this.path.key(property.name()), property.shape(), property, this.maps,
				this.declared && (owner != null || property.declared()), owner);
	}

	/**
	 * Return whether the fingerprint may depend on what type this key has.
	 */
	public boolean isFullyDeclared() {
		return this.declared && this.abstractOwner == null;
	}

	/**
	 * Return the sealed type whose subtype this key chooses, if it is such a {@code type}
	 * key.
	 */
	public @Nullable TypeShape chooses() {
		KeyTarget owner = this.abstractOwner;
		return (owner != null && owner.shape.isSealed() && owner.path.depth() == this.path.depth() - 1
				&& this.path.lastKey().equals(Subtypes.KEY)) ? owner.shape : null;
	}

	/**
	 * Return the names of the subtypes that take this key, if it is inside a sealed type.
	 */
	public List<String> subtypes() {
		KeyTarget owner = this.abstractOwner;
		if (owner == null || chooses() != null) {
			return List.of();
		}
		String word = KeyNames.uniform(this.path.steps().get(owner.path.depth()).lastKey());
		return owner.shape.subtypes()
			.entrySet()
			.stream()
			.filter((subtype) -> subtype.getValue().properties().containsKey(word))
			.map(Map.Entry::getKey)
			.toList();
	}

	/**
	 * Return whether the last step was a map's key.
	 */
	private boolean isMapValue() {
		return !this.maps.isEmpty() && this.maps.get(this.maps.size() - 1).depth() == this.path.depth() - 1;
	}

	/**
	 * Return whether this is a single value in a map, whose key may have dots.
	 */
	public boolean isSimpleMapValue() {
		return isMapValue() && this.shape.kind() == TypeShape.Kind.VALUE;
	}

	/**
	 * Return what to bind this key's value to, alone.
	 */
	public Bindable<Object> asBindable() {
		List<Annotation> annotations = (this.property != null) ? this.property.annotations() : List.of();
		return Bindable.of(this.shape.type()).withAnnotations(annotations.toArray(new Annotation[0]));
	}

	/**
	 * How far a name leads into a type.
	 *
	 * @param reached the last part that exists
	 * @param complete whether that part takes the whole name
	 */
	public record Walk(KeyTarget reached, boolean complete) {

	}

}
