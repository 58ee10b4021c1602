package dev.liveconf.testing;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.liveconf.Live;
import dev.liveconf.Secret;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Import;
import org.springframework.validation.annotation.Validated;

/**
 * A properties type with one of each kind of key.
 */
@ConfigurationProperties("shop")
@Validated
public record Shop(@DefaultValue("Hello") @NotBlank String greeting, @DefaultValue("10") @Min(1) int maxItems,
		Duration timeout, Mode mode, List<String> hosts, Map<String, String> routes, @Valid Mail mail,
		List<@Valid Mail> backups, Secret pin, String password, String url) {

	public enum Mode {

		OPEN, CLOSED_FOR_NOW

	}

	public record Mail(@NotBlank String host, @DefaultValue("25") @Max(65535) int port) {

	}

	public record Holder(Live<Shop> live) {

	}

	@EnableConfigurationProperties(Shop.class)
	@Import(Holder.class)
	public static class Enabled {

	}

}
