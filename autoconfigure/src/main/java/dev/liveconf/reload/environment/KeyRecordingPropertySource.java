package dev.liveconf.reload.environment;

import dev.liveconf.model.usage.CreationLog;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.ConfigurableEnvironment;

/**
 * A property source with no values, that notes the keys it is asked for. That is how the
 * keys that {@code @Value}, a condition or plain code reads are known.
 */
public final class KeyRecordingPropertySource extends UnlistedPropertySource {

	private final CreationLog creations;

	public KeyRecordingPropertySource(CreationLog creations) {
		super("readers");
		this.creations = creations;
	}

	/**
	 * Put this source on top, where no other can answer before it is asked.
	 */
	public void addTo(ConfigurableEnvironment environment) {
		PropertySourceSwap.addOnTop(environment.getPropertySources(), this);
	}

	@Override
	public @Nullable Object getProperty(String name) {
		this.creations.record(name);
		return null;
	}

	@Override
	public boolean containsProperty(String name) {
		return getProperty(name) != null;
	}

}
