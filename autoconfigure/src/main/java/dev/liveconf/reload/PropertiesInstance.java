package dev.liveconf.reload;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * A properties object, which may not have been created yet.
 */
final class PropertiesInstance {

	private final Supplier<Object> factory;

	private final Map<ConfigurationPropertyName, Object> randomValues;

	private final AtomicReference<@Nullable Object> value = new AtomicReference<>();

	/**
	 * Create an instance.
	 * @param factory gives the object; it may be called twice, and holds no lock of ours
	 * @param randomValues what the keys with placeholders were bound to
	 */
	PropertiesInstance(Supplier<Object> factory, Map<ConfigurationPropertyName, Object> randomValues) {
		this.factory = factory;
		this.randomValues = randomValues;
	}

	Object get() {
		if (this.value.get() == null) {
			this.value.compareAndSet(null, this.factory.get());
		}
		return Objects.requireNonNull(this.value.get());
	}

	Map<ConfigurationPropertyName, Object> randomValues() {
		return this.randomValues;
	}

}
