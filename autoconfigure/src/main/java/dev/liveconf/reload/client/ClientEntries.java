package dev.liveconf.reload.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.reload.apply.Apply;

/**
 * The {@link ClientEntry entries} whose libraries are present.
 */
final class ClientEntries {

	private ClientEntries() {
	}

	/**
	 * Return the entries among some. An entry's class is loaded only with its library.
	 */
	static List<ClientEntry> of(Set<Apply> wanted) {
		List<ClientEntry> entries = new ArrayList<>();
		if (wanted.contains(Apply.MAIL)
				&& BeanClasses.isPresent("org.springframework.boot.mail.autoconfigure.MailProperties")
				&& BeanClasses.isPresent("jakarta.mail.Session")) {
			entries.add(new MailEntry());
		}
		if (wanted.contains(Apply.REDIS)
				&& BeanClasses.isPresent("org.springframework.data.redis.core.RedisOperations")) {
			entries.add(new RedisEntry());
		}
		if (wanted.contains(Apply.HTTP_CLIENTS)
				&& BeanClasses.isPresent("org.springframework.boot.http.client.HttpClientSettings")) {
			entries.add(new HttpSettingsEntry());
			entries.add(new HttpServicesEntry());
		}
		if (wanted.contains(Apply.JWT) && BeanClasses.isPresent("org.springframework.security.oauth2.jwt.JwtDecoder")) {
			entries.add(new JwtEntry());
		}
		if (wanted.contains(Apply.TRACING) && BeanClasses.isPresent("io.micrometer.tracing.Tracer")) {
			entries.add(new TracingEntry());
		}
		if (wanted.contains(Apply.CACHE)
				&& BeanClasses.isPresent("org.springframework.boot.cache.autoconfigure.CacheProperties")) {
			entries.add(new CacheEntry());
		}
		return entries;
	}

}
