package dev.liveconf.model.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.model.problem.KnownKeys;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.DeprecatedConfigurationProperty;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the keys in config files that nothing takes, and those that are deprecated.
 * <p>
 * Code may read any key in a way that cannot be seen. So a key is reported only if it
 * also looks like a mistake: it is a slip away from a known key, or lies under a prefix
 * that a type or a library owns. The cheap tests come first, since a correct file should
 * not cost a scan of the class path. Any thread may call.
 */
final class UnknownKeys {

	private static final List<KeyId> READ_BY_BOOT = Stream
		.of("logging.level", "logging.group", "spring.config.import", "spring.profiles.group", "spring.profiles.active",
				"spring.application.name")
		.map(KeyId::of)
		.toList();

	private static final Set<KeyReader.Route> BY_NAME = Set.of(KeyReader.Route.PLACEHOLDER, KeyReader.Route.CONDITION);

	private final ConfigurationMetadata metadata;

	private final ReaderIndex readers;

	private @Nullable KnownKeys known;

	UnknownKeys(ConfigurationMetadata metadata, ReaderIndex readers) {
		this.metadata = metadata;
		this.readers = readers;
	}

	void find(ProblemCollector problems) {
		EffectiveValues values = problems.values();
		Supplier<Set<KeyId>> referenced = SingletonSupplier.of(() -> referencedIds(values));
		Supplier<Set<ConfigOrigin>> shared = SingletonSupplier.of(() -> sharedOrigins(values));
		Set<KeyId> tables = tablesOf(values.stack().types());
		for (EffectiveValue value : values.all()) {
			if (tables.contains(value.id()) && isInPlaceOfTable(value, problems)
					&& !referenced.get().contains(value.id())) {
				problems.addForAnyKey(values.policy().severity(), value,
						"needs a table of keys, but has a single value",
						"In YAML, the colon after a key needs an ordinary space.");
			}
			else if (!value.targets().isEmpty()) {
				checkDeprecation(value, problems);
				checkSubtype(value, problems);
			}
			else if (isSuspect(value, problems) && !referenced.get().contains(value.id())
					&& !known(values.stack().types()).isUnrelated(value.id())) {
				check(value, problems, shared);
			}
		}
	}

	/**
	 * Return the prefixes of the types, and what they are under. The binder passes over a
	 * single value there without a word.
	 */
	private static Set<KeyId> tablesOf(PropertiesTypes types) {
		Set<KeyId> tables = new HashSet<>();
		for (PropertiesType type : types) {
			tables.add(type.prefixId());
			tables.addAll(type.prefixId().ancestors());
		}
		return tables;
	}

	private boolean isInPlaceOfTable(EffectiveValue value, ProblemCollector problems) {
		SourceEntry entry = value.winner();
		// Another type may have a property of this name.
		boolean taken = value.targets()
			.stream()
			.anyMatch((target) -> target.property() != null || target.shape().kind() != TypeShape.Kind.OBJECT);
		if (taken || entry.isVariable() || value.text().isEmpty() || entry.origin().file() == null) {
			return false;
		}
		boolean alone = problems.values()
			.under(value.id())
			.stream()
			.noneMatch((other) -> other != value && other.winner().source() == entry.source());
		return alone && !problems.values().policy().ignored().matches(value.id())
				&& !problems.hasUnusableUnder(value.id())
				&& this.readers.of(problems.values())
					.of(value)
					.stream()
					.map(KeyReader::route)
					.noneMatch(BY_NAME::contains);
	}

	private boolean isSuspect(EffectiveValue value, ProblemCollector problems) {
		for (KeyId prefix : READ_BY_BOOT) {
			if (value.id().isAtOrUnder(prefix)) {
				return false;
			}
		}
		return !value.isOnlyInAnnotatedSource() && !ConfigPolicy.takes(value.id())
				&& !problems.values().policy().ignored().matches(value.id()) && !problems.hasUnusableUnder(value.id())
				&& !this.readers.wasAsked(value);
	}

	private void checkDeprecation(EffectiveValue value, ProblemCollector problems) {
		BindableProperty property = value.targets().get(0).property();
		DeprecatedConfigurationProperty deprecation = (property != null)
				? property.annotation(DeprecatedConfigurationProperty.class) : null;
		if (deprecation != null && !problems.values().policy().ignored().matches(value.id())) {
			problems.addForAnyKey(Severity.WARNING, value, "is deprecated", replacement(deprecation.replacement()));
		}
	}

	/**
	 * A key of another subtype is in order where a higher source or a placeholder can
	 * change the type.
	 */
	private void checkSubtype(EffectiveValue value, ProblemCollector problems) {
		KeyTarget owner = value.targets().get(0).abstractOwner();
		if (owner == null || value.targets().size() > 1 || problems.values().policy().ignored().matches(value.id())) {
			return;
		}
		List<String> takers = value.targets().get(0).subtypes();
		EffectiveValue chosen = problems.values().get(KeyId.of(owner.path().key(Subtypes.KEY)));
		String type = (chosen != null) ? chosen.shown() : owner.shape().defaultSubtype();
		if (takers.isEmpty() || type == null
				|| (chosen != null && (chosen.resolved() != null || problems.hasUnusableUnder(chosen.id())))) {
			return;
		}
		List<String> types = new ArrayList<>(List.of((chosen != null) ? chosen.text() : type));
		if (chosen != null) {
			chosen.overridden().forEach((entry) -> types.add(entry.text()));
		}
		boolean taken = types.stream()
			.map(KeyNames::uniform)
			.anyMatch(takers.stream().map(KeyNames::uniform).toList()::contains);
		if (!taken && !this.readers.wasAsked(value)) {
			problems.addForAnyKey(problems.values().policy().severity(), value, "is not a key of the type " + type,
					"It belongs to " + String.join(" and ", takers) + ".");
		}
	}

	private void check(EffectiveValue value, ProblemCollector problems, Supplier<Set<ConfigOrigin>> shared) {
		Severity severity = problems.values().policy().severity();
		ConfigurationMetadata.Item item = this.metadata.covering(value.id());
		// A type knows what is inside its lists and maps, and the metadata does not.
		if (item != null && (item.deprecated() || problems.values().stack().types().targets(item.name()).isEmpty())) {
			if (item.deprecated() && item.removed()) {
				problems.addForAnyKey(severity, value, "is no longer supported", replacement(item.replacement()));
			}
			else if (item.deprecated()) {
				problems.addForAnyKey(Severity.WARNING, value, "is deprecated", replacement(item.replacement()));
			}
			return;
		}
		KnownKeys known = known(problems.values().stack().types());
		KeyId unquoted = value.id().canonical();
		boolean quoted = !unquoted.equals(value.id()) && known.contains(unquoted.text());
		String meant = quoted ? null : known.correct(value, problems.values());
		// A .env file is often shared with other programs, and "" is an empty table.
		boolean ours = !value.winner().isVariable() && !value.text().isEmpty() && known.ownsPrefixOf(value.id());
		if ((quoted || meant != null || ours) && hasOwnOrigin(value, shared) && !this.readers.isDeclared(value)) {
			boolean inDoubt = mayYetBeRead(value, quoted || meant != null, problems.values().stack().types());
			if (meant != null && value.winner().isVariable()) {
				meant = problems.values().stack().variableFor(meant);
			}
			String hint = quoted ? hintForBrackets(value, problems.values()) : Spelling.hint(meant);
			problems.addForAnyKey(inDoubt ? Severity.WARNING : severity, value, "is not a known key", hint);
		}
	}

	private static String hintForBrackets(EffectiveValue value, EffectiveValues values) {
		EffectiveValue sibling = values.get(value.id().canonical());
		return (sibling != null && !value.id().text().matches(".*\\[[^]]*\\..*"))
				? "It is another spelling of " + sibling.name() + ", which is set too and wins. Remove one of them."
				: "Quotes make a key with dots one word. Write it without them.";
	}

	/**
	 * Before the beans exist, a key may only seem to be unknown. A library may read keys
	 * that it does not describe, though hardly one that is a slip from another.
	 */
	private boolean mayYetBeRead(EffectiveValue value, boolean slip, PropertiesTypes types) {
		return !this.readers.isComplete() && (this.readers.mayYetRead(value) || (!slip && types.over(value.id())
			.stream()
			.noneMatch((type) -> this.readers.application().declares(type.beanName()))));
	}

	private synchronized KnownKeys known(PropertiesTypes types) {
		KnownKeys known = Objects.requireNonNullElseGet(this.known,
				() -> new KnownKeys(types, this.metadata, this.readers.placeholderNames()));
		this.known = known;
		return known;
	}

	/**
	 * Return whether a key is in a file, and not inherited there from {@code [DEFAULT]}
	 * or a YAML anchor.
	 */
	private static boolean hasOwnOrigin(EffectiveValue value, Supplier<Set<ConfigOrigin>> shared) {
		return Stream.concat(Stream.of(value.winner()), value.overridden().stream())
			.map(SourceEntry::origin)
			.anyMatch((origin) -> (origin.line() > 0 || origin.file() != null) && !shared.get().contains(origin));
	}

	private static Set<ConfigOrigin> sharedOrigins(EffectiveValues values) {
		Map<ConfigOrigin, String> words = new HashMap<>();
		Set<ConfigOrigin> shared = new HashSet<>();
		for (EffectiveValue value : values.all()) {
			ConfigOrigin origin = value.winner().origin();
			String word = StringUtils.unqualify(value.id().text());
			if (origin.line() > 0 && word.equals(words.putIfAbsent(origin, word))) {
				shared.add(origin);
			}
		}
		return shared;
	}

	private static Set<KeyId> referencedIds(EffectiveValues values) {
		Set<KeyId> ids = new HashSet<>();
		for (EffectiveValue value : values.all()) {
			List<String> keys = new ArrayList<>(value.dependencies());
			value.overridden().forEach((entry) -> keys.addAll(values.stack().resolve(entry.text()).keys()));
			keys.stream().map(values.stack()::find).filter(Objects::nonNull).forEach((entry) -> ids.add(entry.id()));
		}
		return ids;
	}

	private static @Nullable String replacement(@Nullable String key) {
		return StringUtils.hasText(key) ? "Use " + key + " instead." : null;
	}

}
