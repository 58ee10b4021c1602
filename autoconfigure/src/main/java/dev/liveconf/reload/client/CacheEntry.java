package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.reload.apply.Apply;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Boot's Caffeine and Redis cache managers.
 */
final class CacheEntry extends ClientEntry {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final String CAFFEINE = "org.springframework.cache.caffeine.CaffeineCacheManager";

	CacheEntry() {
		super(Apply.CACHE, "the cache manager", "cache");
	}

	@Override
	List<String> keys() {
		return List.of("spring.cache.caffeine.spec", "spring.cache.redis", "spring.cache.cache-names");
	}

	@Override
	Set<String> clientTypes() {
		return Set.of(CAFFEINE, "org.springframework.data.redis.cache.RedisCacheManager");
	}

	@Override
	void started(Object client) {
		boolean inMemory = Supertypes.find(client.getClass(), Set.of(CAFFEINE)) != null;
		logger.info(inMemory ? "The caches start empty."
				: "The entries that are cached in Redis keep the time to live that they were stored with.");
	}

}
