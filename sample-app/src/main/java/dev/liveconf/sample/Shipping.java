package dev.liveconf.sample;

import java.math.BigDecimal;
import java.util.List;

import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.PositiveOrZero;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.validation.annotation.Validated;

/**
 * Delivery terms, kept in {@code config/shipping.ini}.
 *
 * @param countries Countries that the shop delivers to.
 * @param fee Price of a delivery.
 */
@ConfigurationProperties("shipping")
@Validated
record Shipping(@NotEmpty List<String> countries, @DefaultValue("4.90") @PositiveOrZero BigDecimal fee) {

}
