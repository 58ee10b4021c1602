package dev.liveconf.model.type;

import java.net.InetAddress;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.util.unit.DataSize;

/**
 * Writes bound values as text that binds to the same again.
 */
public final class ValueTexts {

	private static final List<ChronoUnit> DURATION_UNITS = List.of(ChronoUnit.DAYS, ChronoUnit.HOURS,
			ChronoUnit.MINUTES, ChronoUnit.SECONDS, ChronoUnit.MILLIS);

	private static final List<String> SIZE_UNITS = List.of("B", "KB", "MB", "GB", "TB");

	private ValueTexts() {
	}

	public static String of(Object value) {
		if (value instanceof Secret secret) {
			return secret.reveal();
		}
		if (value instanceof Duration duration) {
			return of(duration);
		}
		if (value instanceof DataSize size) {
			return of(size);
		}
		if (value instanceof Enum<?> constant) {
			return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
		}
		if (value instanceof InetAddress address) {
			return address.getHostAddress();
		}
		if (value instanceof TimeZone zone) {
			return zone.getID();
		}
		if (value instanceof Class<?> type) {
			return type.getName();
		}
		return (value instanceof char[] chars) ? new String(chars) : value.toString();
	}

	private static String of(Duration duration) {
		for (ChronoUnit unit : DURATION_UNITS) {
			if (duration.truncatedTo(unit).equals(duration) && (!duration.isZero() || unit == ChronoUnit.SECONDS)) {
				return DurationStyle.SIMPLE.print(duration, unit);
			}
		}
		return duration.toString();
	}

	private static String of(DataSize size) {
		long amount = size.toBytes();
		int unit = 0;
		while (amount != 0 && amount % 1024 == 0 && unit < SIZE_UNITS.size() - 1) {
			amount /= 1024;
			unit++;
		}
		return amount + SIZE_UNITS.get(unit);
	}

	/**
	 * Return a default's text, or {@code null} if it is empty or has parts of its own.
	 */
	public static @Nullable String ofDefault(@Nullable Object value) {
		Object content = (value instanceof Optional<?> optional) ? optional.orElse(null) : value;
		if (content instanceof Object[] array) {
			return ofDefault(Arrays.asList(array));
		}
		if (content instanceof Collection<?> items) {
			boolean simple = !items.isEmpty() && items.stream().allMatch(ValueTexts::isSimple);
			return simple ? items.stream().map(ValueTexts::of).collect(Collectors.joining(",")) : null;
		}
		return (content != null && isSimple(content)) ? of(content) : null;
	}

	private static boolean isSimple(@Nullable Object value) {
		return value != null && (BeanUtils.isSimpleValueType(value.getClass()) || value instanceof TemporalAmount
				|| value instanceof DataSize || value instanceof Secret || value instanceof Pattern
				|| value instanceof Enum);
	}

}
