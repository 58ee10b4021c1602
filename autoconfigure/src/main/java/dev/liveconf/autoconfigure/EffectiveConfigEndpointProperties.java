package dev.liveconf.autoconfigure;

import java.util.Set;

import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Properties of the effectiveconfig endpoint.
 *
 * @param showValues When to show values. Secrets stay hidden even then.
 * @param roles Roles that may see values when show-values is when-authorized. When empty,
 * every authenticated user may.
 */
@ConfigurationProperties("management.endpoint.effectiveconfig")
public record EffectiveConfigEndpointProperties(@DefaultValue("never") Show showValues,
		@DefaultValue Set<String> roles) {

}
