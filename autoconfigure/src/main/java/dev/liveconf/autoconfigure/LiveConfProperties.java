package dev.liveconf.autoconfigure;

import java.time.Duration;
import java.util.List;
import java.util.Set;

import dev.liveconf.reload.apply.Apply;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;

/**
 * The properties that are read once, at start-up. Those that are read with each
 * configuration are described in the additional metadata.
 *
 * @param watch watching for changes
 * @param endpoint the effectiveconfig endpoint
 * @param cloud Spring Cloud
 * @param trial the trial after an edit
 * @param rollout spreading an edit through a fleet
 * @param historySize Number of generations to keep in the history, and for rollbacks.
 * @param closeDelay Least time that a replaced reloadable bean stays open, for the calls
 * that are in flight.
 * @param apply What reloads also change in the running application: datasource,
 * executors, scheduled, server, mail, redis, http-clients, jwt, tracing, cache, or all.
 * @param reloadable Beans that are treated as if they had the Reloadable annotation, by
 * name or by class.
 */
@ConfigurationProperties("liveconf")
public record LiveConfProperties(@DefaultValue Watch watch, @DefaultValue Endpoint endpoint, @DefaultValue Cloud cloud,
		@DefaultValue("20") int historySize, @DefaultValue("30s") Duration closeDelay, @DefaultValue Set<Apply> apply,
		@DefaultValue List<String> reloadable, @DefaultValue Trial trial, @DefaultValue Rollout rollout) {

	/**
	 * Watching for changes.
	 *
	 * @param enabled Whether to reload when config data changes.
	 * @param interval Time between checks of the config files, for changes that raise no
	 * file event.
	 * @param quietPeriod Time that files must stay the same before they are reloaded.
	 * @param gracePeriod Time that a file must stay empty or absent before that is
	 * believed.
	 * @param remoteInterval Time between polls of each remote import.
	 */
	public record Watch(@DefaultValue("true") boolean enabled, @DefaultValue("2s") Duration interval,
			@DefaultValue("100ms") Duration quietPeriod, @DefaultValue("2s") Duration gracePeriod,
			@DefaultValue("30s") Duration remoteInterval) {

		public Watch {
			Assert.isTrue(interval.toMillis() > 0 && remoteInterval.toMillis() > 0,
					"interval and remote-interval must be at least 1ms");
			Assert.isTrue(!quietPeriod.isNegative() && !gracePeriod.isNegative(),
					"quiet-period and grace-period must not be negative");
		}

	}

	/**
	 * The effectiveconfig endpoint.
	 *
	 * @param show Keys whose values the endpoint shows even when show-values hides the
	 * rest. A key covers those under it, and * stands for any text. Secrets stay hidden.
	 */
	public record Endpoint(@DefaultValue List<String> show) {

	}

	/**
	 * Spring Cloud.
	 *
	 * @param refreshScope Whether an applied reload also refreshes the beans in Spring
	 * Cloud's refresh scope that read a changed key.
	 * @param rebind Whether an applied reload also rebinds the properties beans of the
	 * changed keys, as Spring Cloud's refresh does.
	 */
	public record Cloud(@DefaultValue("true") boolean refreshScope, @DefaultValue("false") boolean rebind) {

	}

	/**
	 * The trial after an edit.
	 *
	 * @param period Time after an edit during which failing health takes it back. Zero
	 * holds no trial.
	 * @param healthGroup Health group that a trial watches. By default it watches all of
	 * the health endpoint.
	 */
	public record Trial(@DefaultValue("0s") Duration period, @Nullable String healthGroup) {

		public Trial {
			Assert.isTrue(!period.isNegative(), "period must not be negative");
		}

	}

	/**
	 * Spreading an edit through a fleet.
	 *
	 * @param spread Time over which the instances of a fleet take an edit, each after its
	 * own share. Zero takes it at once.
	 * @param id Text that decides the share of this instance. By default it is the host
	 * name and process id.
	 */
	public record Rollout(@DefaultValue("0s") Duration spread, @Nullable String id) {

		public Rollout {
			Assert.isTrue(!spread.isNegative(), "spread must not be negative");
		}

	}

}
