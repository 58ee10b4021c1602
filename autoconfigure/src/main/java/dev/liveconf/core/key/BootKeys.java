package dev.liveconf.core.key;

/** The prefixes of Boot's own keys that liveconf treats in a way of their own. */
public final class BootKeys {

	/** These say where the configuration is. */
	public static final KeyId CONFIG = KeyId.of("spring.config");

	/** These say when a document applies. */
	public static final KeyId CONFIG_ACTIVATE = KeyId.of("spring.config.activate");

	public static final KeyId PROFILES = KeyId.of("spring.profiles");

	public static final KeyId LOGGING = KeyId.of("logging");

	/** This is a map, although no properties type declares it. */
	public static final KeyId LOGGING_LEVEL = KeyId.of("logging.level");

	/** So is this. */
	public static final KeyId LOGGING_GROUP = KeyId.of("logging.group");

	private BootKeys() {
	}

}
