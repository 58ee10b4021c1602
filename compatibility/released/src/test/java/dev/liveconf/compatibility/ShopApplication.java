package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.liveconf.Live;
import dev.liveconf.Secret;
import jakarta.validation.constraints.Min;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * The application that the recorded results are of. Changing it makes them void.
 */
@EnableAutoConfiguration
@EnableConfigurationProperties(ShopApplication.Shop.class)
public class ShopApplication {

	final Live<Shop> shop;

	ShopApplication(Live<Shop> shop) {
		this.shop = shop;
	}

	public static void main(String[] args) {
		SpringApplication.run(ShopApplication.class, args);
	}

	@Validated
	@ConfigurationProperties("shop")
	record Shop(String greeting, @DefaultValue("10") @Min(1) int maxItems, @DefaultValue("30s") Duration timeout,
			List<String> hosts, Map<String, String> routes, Secret pin, String url) {

	}

}
