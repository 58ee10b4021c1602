package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.KeyReader.Route;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Finds the {@link KeyReader readers} of each key of one configuration, and from them the
 * keys that need a restart.
 * <p>
 * For one key it gathers, in this order: the properties types that bind it, the
 * annotations that name it, the beans and start-up code that looked it up, and the
 * holders of a reloadable instance that read it. A look-up is dropped if a reader that is
 * already known explains it, as a {@code @Value} explains its own. Last, each
 * {@link KeyApplier} takes the place of the readers that it stands for.
 * <p>
 * It remembers what it has worked out, so an instance is for one thread and one moment.
 */
public final class KeyReaderResolver {

	/**
	 * Start-up only asks whether this is set, to choose between a pool and an embedded
	 * database.
	 */
	private static final KeyId DATABASE_URL = KeyId.of("spring.datasource.url");

	private final ReaderIndex index;

	private final EffectiveValues values;

	private final Map<PropertiesType, List<KeyReader>> ofTypes = new HashMap<>();

	private final Supplier<LookUpIndex> lookUps;

	private final Supplier<KeyAppliers> appliers;

	private final Supplier<List<InstanceHolder>> holders;

	private final Supplier<Map<KeyId, List<KeyReader>>> ofPlaceholders = SingletonSupplier.of(this::indexPlaceholders);

	private final Supplier<Map<KeyId, List<PropertiesType>>> typesByPlaceholder = SingletonSupplier
		.of(this::indexTypes);

	private final Supplier<Map<KeyId, List<EffectiveValue>>> builtFrom = SingletonSupplier.of(this::indexReferences);

	KeyReaderResolver(ReaderIndex index, EffectiveValues values) {
		this.index = index;
		this.values = values;
		this.holders = SingletonSupplier.of(index::holders);
		this.lookUps = SingletonSupplier.of(index.creations()::lookUps);
		this.appliers = SingletonSupplier.of(() -> new KeyAppliers(index.appliers(), index.application(), values));
	}

	/** Return who reads a key, itself or through a value that is built from it. */
	public List<KeyReader> of(EffectiveValue value) {
		return forDisplay(readersOf(value));
	}

	/**
	 * Return who would read a key that is not set.
	 * @param types the types that take it
	 */
	public List<KeyReader> of(KeyId id, List<PropertiesType> types) {
		return forDisplay(direct(id, null, types));
	}

	/**
	 * Find what a change does not reach.
	 * @param former the report before the change
	 */
	public ReaderReport report(ConfigDifference change, ReaderReport former) {
		SortedMap<KeyId, EffectiveValue> keys = new TreeMap<>(change.changedByNameOnly());
		former.stale().forEach((key) -> keys.put(key.value().id(), key.value()));
		change.changedValues().forEach((value) -> keys.put(value.id(), value));
		List<ReaderReport.StaleKey> stale = new ArrayList<>();
		List<String> unread = new ArrayList<>();
		keys.forEach((id, value) -> {
			List<KeyReader> readers = readersOf(value);
			List<KeyReader> outdated = new ArrayList<>(readers);
			outdated.removeIf((reader) -> !isOutdated(reader, id));
			if (isRemoved(value)) {
				value.targets()
					.forEach((target) -> outdated.addAll(this.index.propertiesReaders().ofRemovedKey(target.type())));
			}
			if (!outdated.isEmpty()) {
				stale.add(new ReaderReport.StaleKey(value, forDisplay(outdated)));
			}
			else if (readers.isEmpty() && this.values.get(id) != null && !change.changedByNameOnly().containsKey(id)) {
				unread.add(value.name());
			}
		});
		return new ReaderReport(stale, unread);
	}

	private boolean isOutdated(KeyReader reader, KeyId id) {
		HeldValue held = reader.held();
		String bean = reader.beanName();
		return held != null && held.isOutdated(id,
				(bean != null) ? this.index.creations().namesAskedBy(bean, id) : List.of(), this.values);
	}

	/**
	 * Return whether a key is gone, other than as an item of a list that is bound again.
	 */
	private boolean isRemoved(EffectiveValue value) {
		KeyId list = value.winner().listId();
		return this.values.get(value.id()) == null
				&& (list == null || this.values.all().stream().noneMatch((other) -> other.id().isUnder(list)));
	}

	/**
	 * Name each reader once. While one reader cannot be made to follow, neither can the
	 * key, and so the others lose their hints.
	 */
	private static List<KeyReader> forDisplay(List<KeyReader> readers) {
		Set<List<Object>> seen = new HashSet<>();
		List<KeyReader> distinct = readers.stream()
			.filter((reader) -> seen.add(List.of(reader.name(), reader.follows())))
			.toList();
		if (distinct.stream().allMatch((reader) -> reader.follows() || reader.hint() != null)) {
			return distinct;
		}
		return distinct.stream().map((reader) -> reader.withHint(null)).toList();
	}

	private List<KeyReader> readersOf(EffectiveValue value) {
		List<KeyReader> readers = direct(value);
		for (EffectiveValue built : this.builtFrom.get().getOrDefault(value.id(), List.of())) {
			// Resolving the other value is recorded as asking for this one too.
			if (this.appliers.get().isApplied(built.id())) {
				readers.removeIf((reader) -> !reader.follows() && hasLookedUp(reader, built.id()));
			}
			Set<String> named = readers.stream().map(KeyReader::name).collect(Collectors.toSet());
			for (KeyReader reader : direct(built)) {
				HeldValue held = reader.held();
				if (!named.contains(reader.name())) {
					readers.add(reader.withHeld((held != null) ? held.through(built.id()) : null));
				}
			}
		}
		return readers;
	}

	private boolean hasLookedUp(KeyReader reader, KeyId id) {
		return (reader.route() == Route.STARTUP && this.lookUps.get().isOfStartup(id))
				|| (reader.route() == Route.LOOK_UP && this.lookUps.get().beans(id).contains(reader.beanName()));
	}

	private List<KeyReader> direct(EffectiveValue value) {
		return direct(value.id(), value.winner().listId(), value.targets().stream().map(KeyTarget::type).toList());
	}

	private List<KeyReader> direct(KeyId id, @Nullable KeyId listId, List<PropertiesType> binding) {
		Set<PropertiesType> types = new LinkedHashSet<>(binding);
		types.addAll(this.typesByPlaceholder.get().getOrDefault(id, List.of()));
		List<KeyReader> readers = new ArrayList<>();
		types.forEach((type) -> readers.addAll(ofType(type)));
		readers.addAll(this.ofPlaceholders.get().getOrDefault(id, List.of()));
		List<KeyId> asked = Stream.of(id, listId)
			.filter(Objects::nonNull)
			.filter(this.lookUps.get()::contains)
			.toList();
		if (readers.isEmpty() && asked.isEmpty()) {
			// A binder asks for a map, but not for an entry that is new.
			asked = id.ancestors().stream().filter(this.lookUps.get()::contains).limit(1).toList();
		}
		readers.addAll(ofLookUps(asked, readers));
		List<String> typeNames = types.stream().map(PropertiesType::beanName).toList();
		readers.addAll(ofStartup(id, asked.stream().anyMatch(this.lookUps.get()::isOfStartup)));
		for (InstanceHolder holder : this.holders.get()) {
			if (holder.keys().contains(id, typeNames)) {
				// A reloadable bean that stays with one instance no longer follows.
				String bean = holder.reader().beanName();
				readers.removeIf((reader) -> reader.follows() && bean != null && bean.equals(reader.beanName()));
				readers.add(holder.reader());
			}
		}
		this.appliers.get().takeOver(id, readers);
		return readers;
	}

	/**
	 * Return the beans that have asked for some keys, but for those whose look-up a known
	 * reader explains.
	 */
	private List<KeyReader> ofLookUps(List<KeyId> asked, List<KeyReader> known) {
		Set<@Nullable String> explained = known.stream()
			.filter(KeyReaderResolver::explainsLookUp)
			.map(KeyReader::beanName)
			.collect(Collectors.toSet());
		// The library that resolves an annotation would only repeat that as a reader.
		boolean annotated = known.stream().anyMatch(KeyReaderResolver::isResolvedByLibrary);
		Predicate<String> adds = (bean) -> !explained.contains(bean)
				&& (!annotated || this.index.application().declares(bean));
		List<KeyReader> readers = new ArrayList<>();
		for (KeyId id : asked) {
			this.lookUps.get().beans(id).stream().filter(adds).forEach((bean) -> readers.addAll(ofLookUp(bean)));
			this.lookUps.get()
				.factories(id)
				.stream()
				.filter(adds)
				.forEach((bean) -> readers.addAll(this.index.beans().ofLookUp(bean)));
		}
		return readers;
	}

	/**
	 * Return whether a reader accounts for its bean having looked the key up. A
	 * {@code @Value} does, unless it is on a {@link Live}: that is resolved as an
	 * instance of its own, so the bean's look-up is another read.
	 */
	private static boolean explainsLookUp(KeyReader reader) {
		PlaceholderSite site = reader.site();
		return (site != null) ? !site.isLive() : reader.follows() && reader.route() != Route.BINDING;
	}

	private static boolean isResolvedByLibrary(KeyReader reader) {
		PlaceholderSite site = reader.site();
		return site != null && site.kind() == PlaceholderSite.Kind.ANNOTATION
				&& (!reader.follows() || site.schedule() != null);
	}

	/**
	 * What a properties type reads besides its keys is read again with each of its
	 * instances.
	 */
	private List<KeyReader> ofLookUp(String beanName) {
		PropertiesType type = this.values.stack().types().ofBean(beanName);
		return (type != null) ? ofType(type) : this.index.beans().ofLookUp(beanName);
	}

	/**
	 * Return the conditions that explain a look-up outside any bean or, failing that,
	 * start-up itself.
	 */
	private List<KeyReader> ofStartup(KeyId id, boolean asked) {
		HeldValue held = this.index.beans().heldSinceStartup();
		if (id.isUnder(BootKeys.PROFILES) || (asked && !id.isUnder(BootKeys.LOGGING))) {
			List<KeyReader> conditions = this.index.declared().conditionsOn(id);
			if (!conditions.isEmpty()) {
				return conditions;
			}
		}
		if (id.equals(DATABASE_URL)) {
			held = held.comparedBy((key, before, now) -> (before.get(key) == null) == (now.get(key) == null));
		}
		return asked ? List.of(KeyReader.holding("start-up", Route.STARTUP, null, held)) : List.of();
	}

	private List<KeyReader> ofType(PropertiesType type) {
		return this.ofTypes.computeIfAbsent(type, this.index.propertiesReaders()::of);
	}

	private Map<KeyId, List<KeyReader>> indexPlaceholders() {
		Map<KeyId, List<KeyReader>> byId = new HashMap<>();
		for (PlaceholderSite site : this.index.sites()) {
			for (KeyId id : idsIn(site.expression())) {
				byId.computeIfAbsent(id, (absent) -> new ArrayList<>()).addAll(ofSite(site, id));
			}
		}
		for (KeyReader reader : this.index.beans().ofLibraryObjects()) {
			idsIn(Objects.requireNonNull(reader.site()).expression())
				.forEach((id) -> byId.computeIfAbsent(id, (absent) -> new ArrayList<>()).add(reader));
		}
		return byId;
	}

	/**
	 * Index the types by the keys in their own {@code @Value} and {@code @DefaultValue}
	 * annotations.
	 */
	private Map<KeyId, List<PropertiesType>> indexTypes() {
		Map<KeyId, List<PropertiesType>> byId = new HashMap<>();
		for (PropertiesType type : this.values.stack().types()) {
			for (String expression : type.expressions()) {
				idsIn(expression).forEach((id) -> byId.computeIfAbsent(id, (absent) -> new ArrayList<>()).add(type));
			}
		}
		return byId;
	}

	private List<KeyReader> ofSite(PlaceholderSite site, KeyId id) {
		PropertiesType type = this.values.stack().types().ofBean(site.beanName());
		if (type != null && site.kind() == PlaceholderSite.Kind.INSTANCE && !site.isLive()) {
			return ofType(type);
		}
		return this.index.beans().ofSite(site, this.lookUps.get().beans(id).contains(site.beanName()));
	}

	private Map<KeyId, List<EffectiveValue>> indexReferences() {
		Map<KeyId, List<EffectiveValue>> byId = new HashMap<>();
		for (EffectiveValue value : this.values.all()) {
			if (!value.dependencies().isEmpty()) {
				idsOf(value.dependencies())
					.forEach((id) -> byId.computeIfAbsent(id, (absent) -> new ArrayList<>()).add(value));
			}
		}
		return byId;
	}

	private Set<KeyId> idsIn(String expression) {
		return idsOf(this.values.stack().resolve(expression).keys());
	}

	private Set<KeyId> idsOf(List<String> placeholders) {
		Set<KeyId> ids = new LinkedHashSet<>();
		for (String placeholder : placeholders) {
			SourceEntry entry = this.values.stack().find(placeholder);
			ids.add((entry != null) ? entry.id() : KeyId.of(placeholder));
		}
		return ids;
	}

}
