package dev.liveconf.reload.environment;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * A property source with no values, that notes the keys it is asked for during start-up.
 * That is how keys that only {@code @Value}, a condition or plain code reads are known.
 */
public final class KeyRecordingPropertySource extends UnlistedPropertySource {

	private static final String BEAN_NAME = "dev.liveconf.startupKeys";

	private final Set<String> keys = ConcurrentHashMap.newKeySet();

	private volatile boolean recording = true;

	public KeyRecordingPropertySource() {
		super("startup");
	}

	/**
	 * Return the recorder of a context's start-up, or an empty one if it had none.
	 */
	public static KeyRecordingPropertySource of(SingletonBeanRegistry singletons) {
		return (singletons.getSingleton(BEAN_NAME) instanceof Holder holder) ? holder.recorder()
				: new KeyRecordingPropertySource();
	}

	public void registerWith(SingletonBeanRegistry singletons) {
		singletons.registerSingleton(BEAN_NAME, new Holder(this));
	}

	public void addTo(ConfigurableEnvironment environment) {
		PropertySourceSwap.addOnTop(environment.getPropertySources(), this);
	}

	public void removeFrom(ConfigurableEnvironment environment) {
		this.recording = false;
		environment.getPropertySources().remove(getName());
	}

	public Set<String> keys() {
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

	/**
	 * Keeps the recorder from being injected where a property source is wanted.
	 */
	private record Holder(KeyRecordingPropertySource recorder) {
	}

}
