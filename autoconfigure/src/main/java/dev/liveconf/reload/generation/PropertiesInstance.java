package dev.liveconf.reload.generation;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * A properties object, which may not have been created yet.
 */
public final class PropertiesInstance {

	private final Supplier<Object> factory;

	private final Map<ConfigurationPropertyName, Object> randomValues;

	private final AtomicReference<@Nullable Object> value = new AtomicReference<>();

	/**
	 * Create an instance.
	 * @param factory gives the object; it may be called twice, and holds no lock of ours
	 * @param randomValues what the keys with placeholders were bound to
	 */
	public PropertiesInstance(Supplier<Object> factory, Map<ConfigurationPropertyName, Object> randomValues) {
		this.factory = factory;
		this.randomValues = randomValues;
	}

	public Object get() {
		if (this.value.get() == null) {
			this.value.compareAndSet(null, this.factory.get());
		}
		return Objects.requireNonNull(this.value.get());
	}

	public Map<ConfigurationPropertyName, Object> randomValues() {
		return this.randomValues;
	}

}
