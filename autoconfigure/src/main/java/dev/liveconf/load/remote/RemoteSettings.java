package dev.liveconf.load.remote;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;

import javax.net.ssl.SSLContext;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.autoconfigure.ssl.JksSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PemSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The {@code liveconf.remote.*} properties. They are read while config data is, from the
 * sources known by then.
 *
 * @param host the only host that gets the credentials, or {@code null} for each import's
 * @param authorization the value of the {@code Authorization} header
 * @param sslBundle the properties of the SSL bundle to use
 * @param timeout the longest that a whole request may take
 * @param cacheDirectory where to keep the last accepted documents
 */
public record RemoteSettings(@Nullable String host, @Nullable Secret authorization, @Nullable SslBundleSource sslBundle,
		Duration timeout, @Nullable Path cacheDirectory) {

	private static final String PREFIX = "liveconf.remote.";

	private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

	public static RemoteSettings of(Binder binder) {
		String bundle = text(binder, "ssl-bundle");
		String cache = text(binder, "cache-directory");
		return new RemoteSettings(text(binder, "credentials-host"), authorization(binder),
				(bundle != null) ? new SslBundleSource(bundle, binder.bindOrCreate("spring.ssl", SslProperties.class))
						: null,
				binder.bind(PREFIX + "timeout", Duration.class).orElseGet(() -> DEFAULT_TIMEOUT),
				(cache != null) ? Path.of(cache) : null);
	}

	private static @Nullable Secret authorization(Binder binder) {
		String token = text(binder, "bearer-token");
		String username = text(binder, "username");
		if (token != null) {
			return Secret.of("Bearer " + token.strip());
		}
		String pair = username + ":" + Objects.requireNonNullElse(text(binder, "password"), "");
		return (username != null)
				? Secret.of("Basic " + Base64.getEncoder().encodeToString(pair.getBytes(StandardCharsets.UTF_8)))
				: null;
	}

	private static @Nullable String text(Binder binder, String name) {
		String text = binder.bind(PREFIX + name, String.class).orElse(null);
		return StringUtils.hasLength(text) ? text : null;
	}

	/**
	 * A bundle's name, and the properties that define it. Boot's registry of bundles is a
	 * bean, which does not exist yet.
	 */
	record SslBundleSource(String name, SslProperties properties) {

		SSLContext createContext() {
			PemSslBundleProperties pem = this.properties.getBundle().getPem().get(this.name);
			if (pem != null) {
				return PropertiesSslBundle.get(pem).createSslContext();
			}
			JksSslBundleProperties jks = this.properties.getBundle().getJks().get(this.name);
			Assert.state(jks != null, () -> "the SSL bundle " + this.name + " is not defined");
			return PropertiesSslBundle.get(jks).createSslContext();
		}

	}

}
