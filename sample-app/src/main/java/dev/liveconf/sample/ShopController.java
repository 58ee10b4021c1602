package dev.liveconf.sample;

import dev.liveconf.Live;
import dev.liveconf.Secret;

import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/**
 * Serves whatever the configuration says at the time of the request.
 */
@RestController
class ShopController {

	private final Live<Shop> shop;

	private final Live<String> terms;

	ShopController(Live<Shop> shop, Live<Shipping> shipping) {
		this.shop = shop;
		// Built again only when the shipping settings change.
		this.terms = shipping
			.map((terms) -> "We deliver to " + String.join(", ", terms.countries()) + " for " + terms.fee());
	}

	@GetMapping("/greeting")
	String greeting() {
		return this.shop.get().greeting();
	}

	@GetMapping("/shipping")
	String shipping() {
		return this.terms.get();
	}

	@GetMapping("/limits")
	ResponseEntity<String> limits(@RequestHeader("Api-Key") String key) {
		// One get() for the whole request, so all its values are of one generation.
		Shop shop = this.shop.get();
		if (!shop.apiKey().equals(Secret.of(key))) {
			return ResponseEntity.status(HttpStatus.FORBIDDEN).build();
		}
		return ResponseEntity.ok(shop.maxItems() + " items, held for " + shop.timeout().toMinutes() + " minutes");
	}

}
