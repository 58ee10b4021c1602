package dev.liveconf.reload.apply;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;

import org.springframework.boot.context.properties.bind.Binder;

/**
 * Applies a pool's sizes, time-outs and lifetime.
 */
record PoolSizes(HikariPools.Pool pool) implements Participant {

	private static final List<Setting> SETTINGS = List.of(
			new Setting("maximum-pool-size", HikariConfig::getMaximumPoolSize,
					(config, value) -> config.setMaximumPoolSize(Math.toIntExact(value))),
			new Setting("minimum-idle", HikariConfig::getMinimumIdle,
					(config, value) -> config.setMinimumIdle(Math.toIntExact(value))),
			new Setting("connection-timeout", HikariConfig::getConnectionTimeout, HikariConfig::setConnectionTimeout),
			new Setting("validation-timeout", HikariConfig::getValidationTimeout, HikariConfig::setValidationTimeout),
			new Setting("idle-timeout", HikariConfig::getIdleTimeout, HikariConfig::setIdleTimeout),
			new Setting("leak-detection-threshold", HikariConfig::getLeakDetectionThreshold,
					HikariConfig::setLeakDetectionThreshold),
			new Setting("max-lifetime", HikariConfig::getMaxLifetime, HikariConfig::setMaxLifetime));

	/**
	 * A setter refuses the negative number that stands for "not set".
	 */
	static void copy(HikariConfig from, HikariConfig to) {
		SETTINGS.stream()
			.filter((setting) -> setting.get().applyAsLong(from) >= 0)
			.forEach((setting) -> setting.set().accept(to, setting.get().applyAsLong(from)));
	}

	@Override
	public Set<String> keys() {
		return SETTINGS.stream()
			.filter((setting) -> this.pool.prefix() != null)
			.map(this::keyOf)
			.collect(Collectors.toSet());
	}

	private String keyOf(Setting setting) {
		return this.pool.prefix() + "." + setting.name();
	}

	@Override
	public Runnable prepare(Binder next) {
		HikariDataSource running = this.pool.dataSource();
		HikariConfig wanted = new HikariConfig();
		copy(this.pool.defaults(), wanted);
		SETTINGS.forEach((setting) -> next.bind(keyOf(setting), Long.class)
			.ifBound((value) -> setting.set().accept(wanted, value)));
		// Hikari corrects numbers that do not fit together, as it does on a cold start.
		wanted.setDataSource(running);
		wanted.setPoolName(Objects.requireNonNullElse(running.getPoolName(), this.pool.beanName()));
		wanted.setKeepaliveTime(0);
		wanted.validate();
		return () -> {
			// A connection keeps the lifetime that it was made with, and a full pool
			// closes none to shrink.
			boolean renew = wanted.getMaxLifetime() != running.getMaxLifetime()
					|| wanted.getMaximumPoolSize() < running.getMaximumPoolSize();
			copy(wanted, running);
			if (renew) {
				this.pool.renewConnections();
			}
		};
	}

	private record Setting(String name, ToLongFunction<HikariConfig> get, ObjLongConsumer<HikariConfig> set) {
	}

}
