package dev.liveconf.model.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

import dev.liveconf.Secret;
import dev.liveconf.model.type.ValueTexts;

import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * Says what kind of value a type needs.
 */
public final class Expectations {

	private static final Map<Class<?>, String> KNOWN = Map.ofEntries(Map.entry(Boolean.class, "true or false"),
			Map.entry(Byte.class, "a whole number from -128 to 127"),
			Map.entry(Short.class, "a whole number from -32768 to 32767"), Map.entry(Integer.class, "a whole number"),
			Map.entry(Long.class, "a whole number"), Map.entry(BigInteger.class, "a whole number"),
			Map.entry(Float.class, "a number"), Map.entry(Double.class, "a number"),
			Map.entry(BigDecimal.class, "a number"), Map.entry(Character.class, "one character"),
			Map.entry(String.class, "text"), Map.entry(Secret.class, "text in quotes"),
			Map.entry(Duration.class, "a duration such as 30s"), Map.entry(Period.class, "a period such as 3d"),
			Map.entry(DataSize.class, "a size such as 10MB"), Map.entry(LocalDate.class, "a date such as 2030-01-31"),
			Map.entry(LocalTime.class, "a time such as 17:30:00"),
			Map.entry(LocalDateTime.class, "a date and time such as 2030-01-31T17:30:00"),
			Map.entry(OffsetDateTime.class, "a date and time such as 2030-01-31T17:30:00+01:00"),
			Map.entry(Instant.class, "a date and time such as 2030-01-31T17:30:00Z"),
			Map.entry(ZoneId.class, "a time zone such as Europe/Berlin"),
			Map.entry(Charset.class, "an encoding such as UTF-8"),
			Map.entry(InetAddress.class, "a host name or IP address"), Map.entry(URI.class, "a URI"),
			Map.entry(URL.class, "a URL"), Map.entry(UUID.class, "a UUID"),
			Map.entry(Pattern.class, "a regular expression"), Map.entry(Path.class, "a path"));

	private Expectations() {
	}

	public static String of(ResolvableType type, String text) {
		Class<?> raw = ClassUtils.resolvePrimitiveIfNecessary(type.toClass());
		if ((raw == Integer.class || raw == Long.class) && text.matches("-?\\d+")) {
			return (raw == Integer.class) ? "a whole number from " + Integer.MIN_VALUE + " to " + Integer.MAX_VALUE
					: "a whole number that fits in 64 bits";
		}
		if (raw == Optional.class) {
			return of(type.getGeneric(0), text);
		}
		if (raw.isArray() || Collection.class.isAssignableFrom(raw)) {
			ResolvableType item = raw.isArray() ? type.getComponentType() : type.asCollection().getGeneric();
			return "a list in which each item is " + ((item.toClass() != raw) ? of(item, "") : "a list");
		}
		if (raw.isEnum()) {
			return "one of " + String.join(", ", choices(raw));
		}
		return Map.class.isAssignableFrom(raw) ? "a table of keys"
				: KNOWN.getOrDefault(raw, "a valid " + raw.getSimpleName());
	}

	/**
	 * Return whether the words for a type say all that its converter would.
	 */
	static boolean isFamiliar(Class<?> type) {
		return KNOWN.containsKey(ClassUtils.resolvePrimitiveIfNecessary(type)) || type.isEnum() || type.isArray()
				|| Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type)
				|| type == Optional.class;
	}

	/**
	 * Return an enum's constants as people write them in files.
	 */
	public static List<String> choices(Class<?> type) {
		return Arrays.stream(type.getEnumConstants()).map(ValueTexts::of).toList();
	}

}
