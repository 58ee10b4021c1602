package dev.liveconf.reload;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;

import org.springframework.core.env.ConfigurableEnvironment;

/**
 * A property source with no values, that notes the keys it is asked for during start-up.
 * That is how keys that only {@code @Value}, a condition or plain code reads are known.
 */
public final class KeyRecordingPropertySource extends UnlistedPropertySource {

	private final Set<String> keys = ConcurrentHashMap.newKeySet();

	private volatile boolean recording = true;

	KeyRecordingPropertySource() {
		super("liveconf-startup");
	}

	void addTo(ConfigurableEnvironment environment) {
		RunningEnvironment.addOnTop(environment.getPropertySources(), this);
	}

	public void removeFrom(ConfigurableEnvironment environment) {
		this.recording = false;
		environment.getPropertySources().remove(getName());
	}

	Set<String> keys() {
		return this.keys;
	}

	@Override
	public @Nullable Object getProperty(String name) {
		if (this.recording) {
			this.keys.add(name);
		}
		return null;
	}

	@Override
	public boolean containsProperty(String name) {
		return getProperty(name) != null;
	}

}
