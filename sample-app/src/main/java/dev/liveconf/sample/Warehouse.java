package dev.liveconf.sample;

import java.net.URI;

import dev.liveconf.Reloadable;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/**
 * A client that moves to another address when {@code warehouse.url} is edited.
 */
@Configuration(proxyBeanMethods = false)
class Warehouse {

	@Bean
	@Reloadable
	RestClient warehouseClient(@Value("${warehouse.url}") URI url) {
		return RestClient.create(url);
	}

	@RestController
	record StockController(RestClient warehouseClient) {

		@GetMapping("/stock")
		@Nullable String stock() {
			return this.warehouseClient.get().retrieve().body(String.class);
		}

		/**
		 * Stands in for the warehouses, so that the sample needs no other server.
		 */
		@GetMapping("/warehouses/{site}")
		String site(@PathVariable int site) {
			return "Site " + site + " has 12 items";
		}

	}

}
