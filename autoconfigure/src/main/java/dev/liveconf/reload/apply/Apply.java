package dev.liveconf.reload.apply;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * The entries of {@code liveconf.apply}.
 */
public enum Apply {

	/**
	 * The credentials, sizes and time-outs of HikariCP's pools.
	 */
	DATASOURCE,

	/**
	 * The sizes of Boot's task executor and scheduler.
	 */
	EXECUTORS,

	/**
	 * The schedules of {@code @Scheduled} methods.
	 */
	SCHEDULED,

	/**
	 * The thread and connection limits of Tomcat and Jetty.
	 */
	SERVER,

	/** Boot's mail sender. */
	MAIL,

	/** Boot's Redis connection factory, with Lettuce or Jedis. */
	REDIS,

	/** The settings behind Boot's HTTP client builders, and HTTP service proxies. */
	HTTP_CLIENTS,

	/** The JWT decoder of a resource server. */
	JWT,

	/** The sampler of Brave or OpenTelemetry. */
	TRACING,

	/** Boot's Caffeine and Redis cache managers. */
	CACHE,

	/**
	 * Each of the others.
	 */
	ALL;

	/**
	 * Return those that are turned on. A value that is wrong is reported when liveconf's
	 * properties are bound.
	 * @param environment the environment
	 * @return the entries
	 */
	public static Set<Apply> enabledIn(Environment environment) {
		try {
			Set<Apply> listed = Binder.get(environment)
				.bind("liveconf.apply", Bindable.setOf(Apply.class))
				.orElseGet(Set::of);
			return listed.contains(ALL) ? EnumSet.allOf(Apply.class) : listed;
		}
		catch (BindException ex) {
			return Set.of();
		}
	}

	public String hintToEnable() {
		return "Add " + name().toLowerCase(Locale.ROOT).replace('_', '-') + " to liveconf.apply.";
	}

}
