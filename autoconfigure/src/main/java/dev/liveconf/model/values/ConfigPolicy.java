package dev.liveconf.model.values;

import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPatterns;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.load.session.FormatExclusions;
import dev.liveconf.load.session.SkippedImports;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.StringUtils;

/**
 * The {@code liveconf.*} properties that say how to judge a configuration. They are read
 * from the configuration being judged, as on a cold start.
 *
 * @param strict whether unknown keys and unresolved placeholders are errors
 * @param ignored the keys that are exempt from those two checks
 * @param secrets what is secret
 * @param fingerprintKey the HMAC key, if there is one
 * @param unfingerprinted the keys to leave out of fingerprints
 * @param failure why the properties could not be read, in which case these are defaults
 */
public record ConfigPolicy(boolean strict, KeyPatterns ignored, SecretPolicy secrets, @Nullable Secret fingerprintKey,
		KeyPatterns unfingerprinted, @Nullable BindException failure) {

	public static final String STRICT = "liveconf.strict";

	public static final String IGNORE = "liveconf.ignore";

	public static final String SECRET_PATTERNS = "liveconf.secrets.patterns";

	public static final String SECRET_EXCEPTIONS = "liveconf.secrets.except";

	private static final String FINGERPRINT_KEY = "liveconf.fingerprint.key";

	private static final String FINGERPRINT_EXCLUDE = "liveconf.fingerprint.exclude";

	private static final List<KeyId> KEYS = Stream
		.of(STRICT, IGNORE, SECRET_PATTERNS, SECRET_EXCEPTIONS, FINGERPRINT_KEY, FINGERPRINT_EXCLUDE,
				FormatExclusions.PROPERTY, SkippedImports.PROPERTY)
		.map(KeyId::of)
		.toList();

	static ConfigPolicy of(Binder binder) {

		SecretPolicy secrets = SecretPolicy.DEFAULT;
		try {
			secrets = new SecretPolicy(patterns(binder, SECRET_PATTERNS), patterns(binder, SECRET_EXCEPTIONS));
			String key = binder.bind(FINGERPRINT_KEY, String.class).orElse("");
			return new ConfigPolicy(Boolean.TRUE.equals(binder.bind(STRICT, Boolean.class).orElse(false)),
					patterns(binder, IGNORE), secrets, StringUtils.hasLength(key) ? Secret.of(key) : null,
					patterns(binder, FINGERPRINT_EXCLUDE), null);
		}
		catch (BindException ex) {
			return new ConfigPolicy(false, KeyPatterns.NONE, secrets, null, KeyPatterns.NONE, ex);
		}
	}

	/**
	 * Return the severity of a mistake that start-up can get past.
	 */
	public Severity severity() {
		return this.strict ? Severity.ERROR : Severity.WARNING;
	}

	private static KeyPatterns patterns(Binder binder, String name) {
		return KeyPatterns.of(binder.bind(name, Bindable.listOf(String.class)).orElseGet(List::of));
	}

	/**
	 * Return whether a key is one of these properties.
	 */
	public static boolean takes(KeyId id) {
		return KEYS.stream().anyMatch(id::isAtOrUnder);
	}

}
