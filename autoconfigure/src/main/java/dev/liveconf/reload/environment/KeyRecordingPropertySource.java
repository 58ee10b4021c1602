package dev.liveconf.reload.environment;

import dev.liveconf.model.usage.KeyReads;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.ConfigurableEnvironment;

/**
 * A property source with no values, that notes the keys it is asked for. That is how the
 * keys that {@code @Value}, a condition or plain code reads are known.
 */
public final class KeyRecordingPropertySource extends UnlistedPropertySource {

	private final KeyReads reads;

	public KeyRecordingPropertySource(KeyReads reads) {
		super("readers");
		this.reads = reads;
	}

	/**
	 * Put this source on top, where no other can answer before it is asked.
	 */
	public void addTo(ConfigurableEnvironment environment) {
		PropertySourceSwap.addOnTop(environment.getPropertySources(), this);
	}

	@Override
	public @Nullable Object getProperty(String name) {
		this.reads.record(name);
		return null;
	}

	@Override
	public boolean containsProperty(String name) {
		return getProperty(name) != null;
	}

}
