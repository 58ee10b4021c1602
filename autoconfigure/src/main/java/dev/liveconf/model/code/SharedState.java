package dev.liveconf.model.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * A place outside an object that the code which builds the object writes to, and whose
 * value can be put back.
 */
public sealed interface SharedState {

	/**
	 * Return the value, in a form that later writes do not change.
	 * @return the value
	 */
	@Nullable Object get();

	void set(@Nullable Object value);

	default void replace(@Nullable Object expected, @Nullable Object value) {
		if (Objects.equals(get(), expected)) {
			set(value);
		}
	}

	/**
	 * A static field, or a field of the object in one, such as an enum constant.
	 *
	 * @param field the field, which is accessible
	 * @param holder the static field that has its object, unless it is static itself
	 */
	record OfField(Field field, @Nullable Field holder) implements SharedState {

		@Override
		public @Nullable Object get() {
			Object owner = owner();
			return exists(owner) ? ReflectionUtils.getField(this.field, owner) : null;
		}

		@Override
		public void set(@Nullable Object value) {
			Object owner = owner();
			if (exists(owner) && !Modifier.isFinal(this.field.getModifiers())) {
				ReflectionUtils.setField(this.field, owner, value);
			}
		}

		private @Nullable Object owner() {
			return (this.holder != null) ? ReflectionUtils.getField(this.holder, null) : null;
		}

		private boolean exists(@Nullable Object owner) {
			return this.holder == null || this.field.getDeclaringClass().isInstance(owner);
		}

	}

	/**
	 * What the map, collection or atomic variable in a field contains.
	 *
	 * @param container the field
	 */
	record Content(OfField container) implements SharedState {

		static final List<Class<?>> CONTAINERS = List.of(Map.class, Collection.class, AtomicReference.class,
				AtomicInteger.class, AtomicLong.class, AtomicBoolean.class);

		@Override
		public @Nullable Object get() {
			Object value = this.container.get();
			if (value instanceof Map<?, ?> map) {
				return new LinkedHashMap<>(map);
			}
			if (value instanceof Collection<?> items) {
				return new ArrayList<>(items);
			}
			if (value instanceof AtomicReference<?> reference) {
				return reference.get();
			}
			if (value instanceof AtomicBoolean flag) {
				return flag.get();
			}
			return (value instanceof Number number) ? number.longValue() : null;
		}

		@Override
		@SuppressWarnings({ "unchecked", "rawtypes" })
		public void set(@Nullable Object content) {
			Object value = this.container.get();
			if (value instanceof Map map && content instanceof Map former) {
				map.putAll(former);
				map.keySet().retainAll(former.keySet());
			}
			else if (value instanceof Collection items && content instanceof Collection former) {
				items.clear();
				items.addAll(former);
			}
			else if (value instanceof AtomicReference reference) {
				reference.set(content);
			}
			else if (value instanceof AtomicBoolean flag && content instanceof Boolean former) {
				flag.set(former);
			}
			else if (value instanceof AtomicInteger number && content instanceof Long former) {
				number.set(former.intValue());
			}
			else if (value instanceof AtomicLong number && content instanceof Long former) {
				number.set(former);
			}
		}

	}

	/**
	 * What the JDK keeps for the whole process.
	 */
	enum OfJdk implements SharedState {

		/**
		 * The system properties.
		 */
		PROPERTIES(System.class, "setProperty", "clearProperty"),

		/**
		 * The default locale.
		 */
		LOCALE(Locale.class, "setDefault"),

		/**
		 * The default time zone.
		 */
		TIME_ZONE(TimeZone.class, "setDefault");

		private final Class<?> owner;

		@SuppressWarnings("ImmutableEnumChecker")
		private final Set<String> writers;

		OfJdk(Class<?> owner, String... writers) {
			this.owner = owner;
			this.writers = Set.of(writers);
		}

		boolean isWrittenBy(Class<?> type, String method) {
			return type == this.owner && this.writers.contains(method);
		}

		@Override
		public Object get() {
			return switch (this) {
				case PROPERTIES -> new HashMap<>(System.getProperties());
				case LOCALE -> Locale.getDefault();
				case TIME_ZONE -> TimeZone.getDefault();
			};
		}

		@Override
		public void set(@Nullable Object value) {
			if (value instanceof Map<?, ?> former) {
				System.getProperties().putAll(former);
				System.getProperties().keySet().retainAll(former.keySet());
			}
			else if (value instanceof Locale locale) {
				Locale.setDefault(locale);
			}
			else if (value instanceof TimeZone zone) {
				TimeZone.setDefault(zone);
			}
		}

	}

}
