package dev.liveconf.compatibility;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class CacheTests {

	private static final String SPEC = "spring.cache.type=caffeine\nspring.cache.cache-names=prices\nspring.cache.caffeine.spec=recordStats,";

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@Test
	void cachesStartEmptyWithTheNewSpec(CapturedOutput output) throws Exception {
		this.app.start(SPEC + "expireAfterWrite=1h", Prices.class);
		Prices prices = this.app.bean(Prices.class);
		long first = prices.of("tea");
		try (Traffic traffic = new Traffic(() -> prices.of("milk"))) {
			assertThat(this.app.reject(SPEC + "expireAfterWrite=soon")).contains("expireAfterWrite");
			assertThat(prices.of("tea")).isEqualTo(first);
			this.app.apply(SPEC + "expireAfterWrite=1s");
			traffic.awaitCalls();
		}
		long second = prices.of("tea");
		assertThat(second).isNotEqualTo(first);
		await().until(() -> prices.of("tea") != second);
		assertThat(output).contains("The caches start empty.");
	}

	@Test
	void managerStaysWhileABeanKeepsOneOfItsCaches() throws Exception {
		this.app.start(SPEC + "maximumSize=5", Prices.class, Keeper.class);
		assertThat(this.app.reload(SPEC + "maximumSize=6").restartRequired())
			.containsExactly("spring.cache.caffeine.spec");
		assertThat(this.app.bean(CacheManager.class).getCache("prices")).isSameAs(this.app.bean(Keeper.class).cache);
	}

	static class Keeper {

		final Cache cache;

		Keeper(CacheManager manager) {
			this.cache = manager.getCache("prices");
		}

	}

	@EnableCaching
	static class Prices {

		@Cacheable("prices")
		public long of(String item) {
			return System.nanoTime();
		}

	}

}
