package dev.liveconf.format.hocon;

import java.time.Duration;
import java.time.Period;
import java.util.regex.Pattern;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.util.unit.DataSize;

/**
 * Text such as {@code 10 seconds} or {@code 512K}, which Boot's converters cannot read.
 * Spring finds the {@code to...} methods by their names, and takes a class with a
 * constructor from {@code String} as convertible back to one.
 */
public final class HoconQuantity {

	private static final String DURATIONS = "[num]s|[smhd]|(?:nano|micro|milli)s?|(?:(?:nano|micro|milli)?second|minute|hour|day|week|month|year)s?";

	private static final String SIZES = "[Bb]|bytes?|[KkMmGgTtPp]|[KMGTP]iB?|[kMGTP]B|(?:kilo|mega|giga|tera|peta|kibi|mebi|gibi|tebi|pebi)bytes?";

	private static final Pattern QUANTITY = Pattern
		.compile("\\d{1,18}(?:\\.\\d{1,9})? ?(?:" + DURATIONS + "|" + SIZES + ")");

	/**
	 * Spellings that keep Boot's meaning. {@code 10m} is not one: it may be a size.
	 */
	private static final Pattern READ_BY_BOOT = Pattern.compile("\\d+(?:[num]s|[shd]|[MGT]?B)");

	private final String text;

	public HoconQuantity(String text) {
		this.text = text;
	}

	static Object wrapIfNeeded(String text) {
		return (QUANTITY.matcher(text).matches() && !READ_BY_BOOT.matcher(text).matches()) ? new HoconQuantity(text)
				: text;
	}

	public Duration toDuration() {
		return config().getDuration("value");
	}

	public Period toPeriod() {
		return config().getPeriod("value");
	}

	public DataSize toDataSize() {
		return DataSize.ofBytes(config().getBytes("value"));
	}

	public Secret toSecret() {
		return Secret.of(this.text);
	}

	private Config config() {
		return ConfigValueFactory.fromAnyRef(this.text).atKey("value");
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof HoconQuantity quantity && this.text.equals(quantity.text);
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
