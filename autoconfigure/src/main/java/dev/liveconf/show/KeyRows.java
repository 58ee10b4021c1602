package dev.liveconf.show;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.usage.KeyReaderResolver;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.Secrecy;
import dev.liveconf.model.values.SourceEntry;
import dev.liveconf.reload.environment.UnreachableKeys;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;

/**
 * Describes the keys of one configuration for one reader.
 */
public final class KeyRows {

	private final ConfigurationMetadata metadata;

	private final EffectiveValues values;

	private final KeyReaderResolver readers;

	private final ApplicationCode application;

	private final UnreachableKeys unreachable;

	private final Disclosure disclosure;

	private final Function<PropertyOption, @Nullable String> defaults;

	/**
	 * Create a view.
	 * @param metadata the descriptions of keys
	 * @param values the configuration
	 * @param readers who reads its keys
	 * @param unreachable which of its keys an edit cannot reach
	 * @param disclosure what the reader may see
	 * @param defaults gives the value of a key that nothing sets
	 */
	private KeyRows(ConfigurationMetadata metadata, EffectiveValues values, ReaderIndex readers,
			UnreachableKeys unreachable, Disclosure disclosure, Function<PropertyOption, @Nullable String> defaults) {
		this.metadata = metadata;
		this.values = values;
		this.readers = readers.of(values);
		this.application = readers.application();
		this.unreachable = unreachable;
		this.disclosure = disclosure;
		this.defaults = defaults;
	}

	/**
	 * Return the keys at and under a prefix that are set, and the defaults of the
	 * application's own types.
	 */
	public List<KeyRow> under(String prefix) {
		KeyId id = KeyId.of(prefix);
		List<KeyRow> rows = new ArrayList<>(this.values.under(id).stream().map(this::row).toList());
		PropertyOption.ofApplication(this.values.stack().types())
			.stream()
			.filter((option) -> option.id().isAtOrUnder(id))
			.map(this::defaultRow)
			.filter(Objects::nonNull)
			.forEach((row) -> rows.add(insertionPoint(rows, row), row));
		return rows;
	}

	private static int insertionPoint(List<KeyRow> rows, KeyRow row) {
		int found = Collections.binarySearch(rows, row,
				Comparator.comparing((each) -> KeyId.of(each.name()).canonical()));
		return (found >= 0) ? found : -found - 1;
	}

	/**
	 * Return a key in any spelling, if it is set or has a default.
	 */
	public @Nullable KeyRow find(String key) {
		EffectiveValue value = this.values.find(key);
		if (value != null) {
			return row(value);
		}
		PropertyOption option = option(key);
		return (option != null) ? defaultRow(option) : null;
	}

	/**
	 * Return what a type says of a key in any spelling.
	 */
	public @Nullable PropertyOption option(String key) {
		PropertiesTypes types = this.values.stack().types();
		KeyPath legacy = types.keyOfLegacyVariable(key);
		for (String name : List.of(key, KeyNames.ofVariable(key).toString(),
				(legacy != null) ? legacy.toString() : key)) {
			KeyId id = KeyId.of(name);
			Optional<PropertyOption> found = types.over(id)
				.stream()
				.flatMap((type) -> PropertyOption.of(type).stream())
				.filter((option) -> option.id().equals(id))
				.findFirst();
			if (found.isPresent()) {
				return found.get();
			}
		}
		return null;
	}

	private KeyRow row(EffectiveValue value) {
		String name = value.name();
		List<KeyRow.Overridden> overridden = value.overridden()
			.stream()
			.map((entry) -> new KeyRow.Overridden(this.disclosure.show(name, this.values.secrets().shown(value, entry)),
					origin(entry)))
			.toList();
		List<KeyReader> readers = this.readers.of(value);
		return new KeyRow(name, this.disclosure.show(name, value.shown()), origin(value.winner()),
				KeyReader.allFollow(readers) && !this.unreachable.hides(value), false,
				typeOf(value.id(), value.targets()), description(value.id()), overridden, readers,
				isOfApplication(value, readers));
	}

	/**
	 * A key that no type takes is the application's, unless a library describes or reads
	 * it.
	 */
	private boolean isOfApplication(EffectiveValue value, List<KeyReader> readers) {
		if (!value.targets().isEmpty()) {
			return value.targets().stream().anyMatch((target) -> this.application.declares(target.type().beanName()));
		}
		List<String> beans = readers.stream().map(KeyReader::beanName).filter(Objects::nonNull).toList();
		return this.metadata.covering(value.id()) == null
				&& (beans.isEmpty() || beans.stream().anyMatch(this.application::declares));
	}

	private @Nullable KeyRow defaultRow(PropertyOption option) {
		String text = this.values.under(option.id()).isEmpty() ? this.defaults.apply(option) : null;
		if (text == null) {
			return null;
		}
		PropertiesType type = option.target().type();
		List<KeyReader> readers = readersOfUnset(option.name());
		boolean own = this.application.declares(type.beanName());
		if (!own && readers.stream()
			.anyMatch((reader) -> reader.route() == KeyReader.Route.CONDITION
					|| reader.route() == KeyReader.Route.STARTUP)) {
			// A library's condition has its own default, which may differ from the
			// field's.
			return null;
		}
		return new KeyRow(option.name(), this.disclosure.show(option.name(), hideIfSecret(option, text)),
				"default of " + type.beanClass().getSimpleName(), KeyReader.allFollow(readers), true,
				typeOf(option.id(), List.of(option.target())), description(option.id()), List.of(), readers, own);
	}

	/**
	 * Return who would read a key that has no value of its own.
	 */
	public List<KeyReader> readersOfUnset(String name) {
		return this.readers.of(KeyId.of(name),
				this.values.stack().types().targets(name).stream().map(KeyTarget::type).toList());
	}

	/**
	 * Return why a key's value is hidden, if it is set and is.
	 */
	public @Nullable Secrecy secrecyOf(String key) {
		EffectiveValue value = this.values.find(key);
		return (value != null) ? this.values.secrets().of(value) : null;
	}

	/**
	 * Return a key's default as it may be shown.
	 */
	public String hideIfSecret(PropertyOption option, String text) {
		boolean built = option.target()
			.type()
			.expressions()
			.stream()
			.anyMatch((expression) -> this.values.secrets().isSecret("", expression)
					&& text.contains(this.values.stack().resolve(expression).text()));
		return (built || this.values.secrets().isSecret(option.name(), text)) ? SecretPolicy.MASK : text;
	}

	private static String origin(SourceEntry entry) {
		return Redactor.CREDENTIALS_ONLY.mask(entry.origin().toString());
	}

	private @Nullable String typeOf(KeyId id, List<KeyTarget> targets) {
		if (!targets.isEmpty()) {
			return typeName(targets.get(0).shape());
		}
		ConfigurationMetadata.Item item = this.metadata.get(id);
		return (item != null) ? item.type() : null;
	}

	/**
	 * Return a type's name as the configuration metadata writes it.
	 */
	public static String typeName(TypeShape shape) {
		return shape.raw().isPrimitive() ? ClassUtils.resolvePrimitiveIfNecessary(shape.raw()).getName()
				: shape.type().toString().replace(", ", ",");
	}

	public @Nullable String description(KeyId id) {
		ConfigurationMetadata.Item item = this.metadata.covering(id);
		return (item != null) ? item.description() : null;
	}

	/**
	 * Return what the configuration metadata says of exactly this key.
	 */
	public ConfigurationMetadata.@Nullable Item metadata(KeyId id) {
		return this.metadata.get(id);
	}

	/**
	 * Makes the views of one application.
	 */
	public record Factory(ConfigurationMetadata metadata, ReaderIndex readers, UnreachableKeys unreachable) {

		public KeyRows create(EffectiveValues values, Disclosure disclosure,
				Function<PropertyOption, @Nullable String> defaults) {
			return new KeyRows(this.metadata, values, this.readers, this.unreachable, disclosure, defaults);
		}

	}

}
