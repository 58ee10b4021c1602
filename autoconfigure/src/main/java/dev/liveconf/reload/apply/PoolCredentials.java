package dev.liveconf.reload.apply;

import java.sql.Connection;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.Credentials;
import com.zaxxer.hikari.util.DriverDataSource;
import com.zaxxer.hikari.util.PropertyElf;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.thread.DaemonThreads;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.jdbc.datasource.lookup.JndiDataSourceLookup;
import org.springframework.util.ClassUtils;

/**
 * Applies a pool's user name and password together, once a connection has been made with
 * them.
 *
 * @param pool the pool
 * @param applied the configuration that it took its credentials from
 * @param atStart the configuration that it took its URL from
 */
record PoolCredentials(HikariPools.Pool pool, Binder applied, Binder atStart) implements Participant {

	/**
	 * Other edits wait meanwhile.
	 */
	private static final long MAX_WAIT_MILLIS = 10_000;

	private static final long MAX_OPENING_MILLIS = 30_000;

	/**
	 * None, if the pool has other credentials than its keys say.
	 */
	@Override
	public Set<String> keys() {
		if (this.pool.keepsCredentials()
				|| !isSame(configured(this.applied), this.pool.dataSource().getCredentials())) {
			return Set.of();
		}
		return prefixes().flatMap((prefix) -> Stream.of(prefix + ".username", prefix + ".password"))
			.collect(Collectors.toSet());
	}

	private Stream<String> prefixes() {
		return Stream.of(this.pool.prefix(), this.pool.generalPrefix()).filter(Objects::nonNull);
	}

	private static boolean isSame(Credentials one, Credentials other) {
		return Objects.toString(one.getUsername(), "").equals(Objects.toString(other.getUsername(), ""))
				&& Objects.toString(one.getPassword(), "").equals(Objects.toString(other.getPassword(), ""));
	}

	/**
	 * Return what a cold start would give the pool.
	 */
	private Credentials configured(Binder binder) {
		Credentials before = this.pool.defaults().getCredentials();
		String general = this.pool.generalPrefix();
		if (general != null) {
			DataSourceProperties properties = new DataSourceProperties();
			properties.setUrl(Objects.requireNonNullElse(this.pool.dataSource().getJdbcUrl(), "jdbc:unknown"));
			binder.bind(general + ".username", String.class).ifBound(properties::setUsername);
			binder.bind(general + ".password", String.class).ifBound(properties::setPassword);
			before = Credentials.of(properties.determineUsername(), properties.determinePassword());
		}
		String own = this.pool.prefix();
		return (own == null) ? before
				: Credentials.of(binder.bind(own + ".username", String.class).orElse(before.getUsername()),
						binder.bind(own + ".password", String.class).orElse(before.getPassword()));
	}

	@Override
	public Runnable prepare(Binder next) {
		Credentials wanted = configured(next);
		HikariDataSource dataSource = this.pool.dataSource();
		if (isSame(wanted, dataSource.getCredentials())) {
			return () -> {
			};
		}
		if (!Objects.equals(urlIn(next), urlIn(this.atStart))) {
			return () -> {
				throw new RestartRequiredException(
						"its URL has changed too, and the new credentials may be for that database");
			};
		}
		connectWithin(Math.min(MAX_WAIT_MILLIS, dataSource.getConnectionTimeout()), wanted);
		return () -> {
			dataSource.setCredentials(wanted);
			this.pool.renewConnections();
			// A connection that is being opened now joins the pool later, as the former
			// user.
			CompletableFuture
				.delayedExecutor(Math.min(dataSource.getConnectionTimeout(), MAX_OPENING_MILLIS), TimeUnit.MILLISECONDS,
						Runnable::run)
				.execute(this.pool::renewConnections);
		};
	}

	private @Nullable String urlIn(Binder binder) {
		return urlKeys().map((key) -> binder.bind(key, String.class).orElse(null))
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
	}

	private Stream<String> urlKeys() {
		return Stream.of(this.pool.prefix() + ".jdbc-url", this.pool.generalPrefix() + ".url");
	}

	/**
	 * Credentials that wait for a restart because of their URL get another chance when
	 * that changes.
	 */
	@Override
	public boolean isUnblockedBy(KeyId id) {
		return urlKeys().map(KeyId::of).anyMatch(id::equals);
	}

	/**
	 * A driver may ignore its own time limits, and an interrupt too, so another thread
	 * connects.
	 */
	private void connectWithin(long millis, Credentials credentials) {
		FutureTask<Boolean> attempt = new FutureTask<>(() -> {
			DataSource target = unpooled(credentials);
			try (Connection connection = (credentials.getUsername() != null)
					? target.getConnection(credentials.getUsername(), credentials.getPassword())
					: target.getConnection()) {
				return connection.isClosed();
			}
		});
		new DaemonThreads("liveconf-login", Thread.currentThread().getContextClassLoader()).newThread(attempt).start();
		try {
			attempt.get(millis, TimeUnit.MILLISECONDS);
		}
		catch (ExecutionException ex) {
			throw new IllegalStateException(ex.getCause());
		}
		catch (TimeoutException ex) {
			attempt.cancel(true);
			throw new IllegalStateException("the database did not answer within " + millis + " ms");
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IllegalStateException("the attempt to connect was interrupted");
		}
	}

	/**
	 * Return what the pool takes its connections from.
	 */
	private DataSource unpooled(Credentials credentials) throws ClassNotFoundException {
		HikariConfig config = this.pool.dataSource();
		if (config.getDataSource() != null) {
			return config.getDataSource();
		}
		if (config.getDataSourceClassName() != null) {
			DataSource source = BeanUtils.instantiateClass(ClassUtils.forName(config.getDataSourceClassName(), null),
					DataSource.class);
			PropertyElf.setTargetFromProperties(source, config.getDataSourceProperties());
			return source;
		}
		return (config.getJdbcUrl() != null)
				? new DriverDataSource(config.getJdbcUrl(), config.getDriverClassName(),
						config.getDataSourceProperties(), credentials.getUsername(), credentials.getPassword())
				: new JndiDataSourceLookup().getDataSource(config.getDataSourceJNDI());
	}

}
