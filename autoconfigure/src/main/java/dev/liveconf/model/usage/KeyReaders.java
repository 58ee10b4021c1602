package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * The readers of each key of one configuration.
 */
public final class KeyReaders {

	private static final CreationLog.Asker STARTUP = new CreationLog.Asker(null, false);

	/**
	 * Start-up only asks whether this is set, to choose between a pool and an embedded
	 * database.
	 */
	private static final KeyId DATABASE_URL = KeyId.of("spring.datasource.url");

	private final ReaderIndex index;

	private final EffectiveValues values;

	private final Map<PropertiesType, List<Reading>> ofTypes = new HashMap<>();

	private final Supplier<Map<KeyId, Set<CreationLog.Asker>>> askers;

	private final Supplier<Followers> followers;

	private final Supplier<List<InstanceHolder>> holders;

	private final Supplier<Map<KeyId, List<Reading>>> ofPlaceholders = SingletonSupplier.of(this::indexPlaceholders);

	private final Supplier<Map<KeyId, List<EffectiveValue>>> builtFrom = SingletonSupplier.of(this::indexReferences);

	KeyReaders(ReaderIndex index, EffectiveValues values) {
		this.index = index;
		this.values = values;
		this.holders = SingletonSupplier.of(index::holders);
		this.askers = SingletonSupplier.of(index.creations()::askers);
		this.followers = SingletonSupplier.of(() -> new Followers(index.followers(), index.application()));
	}

	/**
	 * Return who reads a key, itself or through a value that is built from it.
	 */
	public List<KeyReader> of(EffectiveValue value) {
		return readers(readingsOf(value));
	}

	/**
	 * Return who would read a key that is not set.
	 * @param types the types that take it
	 */
	public List<KeyReader> of(KeyId id, List<PropertiesType> types) {
		return readers(direct(id, null, types));
	}

	private static List<KeyReader> readers(List<Reading> readings) {
		return readings.stream().map(Reading::reader).distinct().toList();
	}

	/**
	 * Find what a change does not reach.
	 * @param former the report before the change
	 * @param atStart the values that start-up had
	 */
	public ReaderReport report(ConfigDifference change, ReaderReport former, EffectiveValues atStart) {
		SortedMap<KeyId, EffectiveValue> keys = new TreeMap<>(change.changedByNameOnly());
		former.stale().forEach((key) -> keys.put(key.value().id(), key.value()));
		change.changedValues().forEach((value) -> keys.put(value.id(), value));
		List<ReaderReport.StaleKey> stale = new ArrayList<>();
		List<String> unread = new ArrayList<>();
		keys.forEach((id, value) -> {
			List<Reading> readings = readingsOf(value);
			List<KeyReader> readers = readers(
					readings.stream().filter((reading) -> isStale(reading, id, atStart)).toList());
			if (!readers.isEmpty()) {
				stale.add(new ReaderReport.StaleKey(value, readers));
			}
			else if (readings.isEmpty() && this.values.get(id) != null && !change.changedByNameOnly().containsKey(id)) {
				unread.add(value.name());
			}
		});
		return new ReaderReport(stale, unread);
	}

	private boolean isStale(Reading reading, KeyId id, EffectiveValues atStart) {
		String holder = reading.holder();
		if (reading.reader().follows() || (holder != null && !this.index.exists(holder))) {
			return false;
		}
		EffectiveValues held = Objects
			.requireNonNullElse((holder != null) ? this.index.creations().valuesOf(holder) : null, atStart);
		Reading.Meaning meaning = reading.meaning();
		return (meaning instanceof Reading.Holds || !ConfigDifference.isSame(held.get(id), this.values.get(id))
				|| differsByName(reading, id, held)) && (meaning == null || !meaning.isSame(id, held, this.values));
	}

	private boolean differsByName(Reading reading, KeyId id, EffectiveValues held) {
		String bean = reading.beanName();
		return bean != null && this.index.creations()
			.namesAskedBy(bean, id)
			.stream()
			.anyMatch((name) -> !held.stack().answersAlike(name, this.values.stack()));
	}

	private List<Reading> readingsOf(EffectiveValue value) {
		List<Reading> readings = direct(value);
		for (EffectiveValue built : this.builtFrom.get().getOrDefault(value.id(), List.of())) {
			// Resolving the other value is recorded as asking for this one too.
			if (this.followers.get().isFollowed(built.id())) {
				Set<CreationLog.Asker> resolvers = askersOf(built.id());
				readings.removeIf((reading) -> reading.meaning() == null && !reading.reader().follows()
						&& resolvers.contains(new CreationLog.Asker(reading.beanName(), false)));
			}
			Set<String> named = readings.stream().map((reading) -> reading.reader().name()).collect(Collectors.toSet());
			direct(built).stream()
				.filter((reading) -> !named.contains(reading.reader().name()))
				.map((reading) -> through(built, reading))
				.forEach(readings::add);
		}
		return readings;
	}

	/**
	 * Whether a reader of a built value is up to date depends on that value.
	 */
	private static Reading through(EffectiveValue built, Reading reading) {
		Reading.Meaning meaning = reading.meaning();
		return (meaning == null || meaning instanceof Reading.Holds) ? reading
				: new Reading(reading.reader(), reading.beanName(), reading.holder(), reading.site(),
						(id, held, now) -> meaning.isSame(built.id(), held, now));
	}

	private List<Reading> direct(EffectiveValue value) {
		return direct(value.id(), value.winner().listId(), value.targets().stream().map(KeyTarget::type).toList());
	}

	private List<Reading> direct(KeyId id, @Nullable KeyId listId, List<PropertiesType> types) {
		List<Reading> readings = new ArrayList<>();
		types.forEach((type) -> readings.addAll(ofType(type)));
		readings.addAll(this.ofPlaceholders.get().getOrDefault(id, List.of()));
		Set<CreationLog.Asker> askers = new LinkedHashSet<>(askersOf(id));
		askers.addAll((listId != null) ? askersOf(listId) : Set.of());
		// A binder asks for a map, but not for an entry that is new.
		for (KeyId map : id.ancestors()) {
			if (readings.isEmpty() && askers.isEmpty()) {
				askers.addAll(askersOf(map));
			}
		}
		// A site explains its bean's look-up, unless it is a Live, which has a look-up of
		// its own.
		Set<@Nullable String> named = readings.stream()
			.filter((reading) -> reading.reader().follows() == (reading.site() == null))
			.map(Reading::beanName)
			.collect(Collectors.toSet());
		// Whatever library resolves an annotation only repeats it as a reader.
		if (readings.stream()
			.anyMatch(
					(reading) -> reading.site() != null && reading.site().kind() == PlaceholderSite.Kind.ANNOTATION)) {
			askers
				.removeIf((asker) -> asker.beanName() != null && !this.index.application().declares(asker.beanName()));
		}
		for (CreationLog.Asker asker : askers) {
			String bean = asker.beanName();
			readings.addAll((bean == null || named.contains(bean)) ? List.of()
					: this.index.beans().ofAsker(bean, asker.inFactory()));
		}
		// A condition is named where one explains a look-up at start-up. No follower
		// stands for it.
		List<Reading> conditions = (id.isUnder(BootKeys.PROFILES)
				|| (askers.contains(STARTUP) && !id.isUnder(BootKeys.LOGGING))) ? this.index.declared().conditionsOn(id)
						: List.of();
		if (conditions.isEmpty() && askers.contains(STARTUP)) {
			readings.add(Reading.ofStartup("start-up", id.equals(DATABASE_URL)
					? (key, held, now) -> (held.get(key) == null) == (now.get(key) == null) : null));
		}
		this.followers.get().takeOver(id, readings);
		readings.addAll(conditions);
		for (InstanceHolder holder : this.holders.get()) {
			if (holder.keys().contains(id, types)) {
				// A reloadable bean that stays with one instance no longer follows.
				readings.removeIf((reading) -> reading.reader().follows() && holder.beanName() != null
						&& holder.beanName().equals(reading.beanName()));
				readings.add(holder.toReading());
			}
		}
		return readings;
	}

	private Set<CreationLog.Asker> askersOf(KeyId id) {
		return this.askers.get().getOrDefault(id, Set.of());
	}

	private List<Reading> ofType(PropertiesType type) {
		return this.ofTypes.computeIfAbsent(type, this.index.beans()::ofType);
	}

	private Map<KeyId, List<Reading>> indexPlaceholders() {
		Map<KeyId, List<Reading>> byId = new HashMap<>();
		for (PlaceholderSite site : this.index.sites()) {
			for (KeyId id : idsOf(this.values.stack().resolve(site.expression()).keys())) {
				boolean recorded = askersOf(id).contains(new CreationLog.Asker(site.beanName(), false));
				byId.computeIfAbsent(id, (absent) -> new ArrayList<>())
					.addAll(this.index.beans().ofSite(site, recorded));
			}
		}
		for (PropertiesType type : this.values.stack().types()) {
			for (String expression : type.expressions()) {
				idsOf(this.values.stack().resolve(expression).keys())
					.forEach((id) -> byId.computeIfAbsent(id, (absent) -> new ArrayList<>()).addAll(ofType(type)));
			}
		}
		return byId;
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

	private Set<KeyId> idsOf(List<String> placeholders) {
		Set<KeyId> ids = new LinkedHashSet<>();
		for (String placeholder : placeholders) {
			SourceEntry entry = this.values.stack().find(placeholder);
			ids.add((entry != null) ? entry.id() : KeyId.of(placeholder));
		}
		return ids;
	}

}
