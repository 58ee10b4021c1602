package dev.liveconf.sample;

import java.util.Map;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A slice needs nothing but the starter. Test properties beat the files, also on reload.
 */
@WebMvcTest(controllers = ShopController.class, properties = "shop.greeting=From the test")
@EnableConfigurationProperties({ Shop.class, Shipping.class })
class ShopSliceTests {

	@Autowired
	private MockMvcTester mvc;

	@Autowired
	private LiveConfig config;

	@Autowired
	private Live<Shop> shop;

	@Value("${shop.max-items}")
	private int maxItems;

	@Test
	void readsTheFilesUnderTheTestsProperties() {
		assertThat(this.config.reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		assertThat(this.mvc.get().uri("/greeting")).hasBodyTextEqualTo("From the test");
		assertThat(this.mvc.get().uri("/shipping")).hasBodyTextEqualTo("We deliver to Austria, Germany for 3.50");
		assertThat(this.maxItems).isEqualTo(this.shop.get().maxItems()).isEqualTo(20);
	}

	@Test
	void overrideLastsUntilItIsClosed() {
		try (Subscription override = this.config.override(Map.of("shop.api-key", "k", "shop.max-items", 2))) {
			assertThat(this.mvc.get().uri("/limits").header("Api-Key", "k"))
				.hasBodyTextEqualTo("2 items, held for 15 minutes");
		}
		assertThat(this.mvc.get().uri("/limits").header("Api-Key", "k")).hasStatus(403);
	}

}
