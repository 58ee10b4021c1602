package dev.liveconf.sample;

import java.time.Duration;

import dev.liveconf.Secret;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * The shop's settings. An edit that breaks a constraint never reaches the application.
 *
 * @param greeting What visitors are told.
 * @param maxItems Most items in one order.
 * @param timeout How long a basket is held.
 * @param apiKey Key that the warehouse must send to see the limits.
 */
@ConfigurationProperties("shop")
@Validated
record Shop(@NotBlank String greeting, @Min(1) int maxItems, @DefaultValue("15m") Duration timeout,
		@NotNull Secret apiKey) {

}
