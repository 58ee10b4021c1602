package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariConfigMXBean;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/**
 * Finds HikariCP's pools among the beans, also behind routers and proxies, and the keys
 * that each was set up from. Where it cannot tell which keys those are, the pool gets
 * none, and so a change needs a restart. It creates no bean, and any thread may call.
 */
final class HikariPools {

	private final ConfigurableListableBeanFactory beanFactory;

	private final PropertiesTypes types;

	HikariPools(ConfigurableListableBeanFactory beanFactory, PropertiesTypes types) {
		this.beanFactory = beanFactory;
		this.types = types;
	}

	List<Pool> find() {
		Map<HikariDataSource, List<String>> beans = new LinkedHashMap<>();
		Set<String> mixed = new HashSet<>();
		for (String name : this.beanFactory.getBeanNamesForType(DataSource.class, false, false)) {
			// A reloadable pool follows by itself.
			if (this.beanFactory.getSingleton(name) instanceof DataSource bean
					&& !ReloadableDefinitions.of(this.beanFactory).contains(name)) {
				for (DataSource target : targetsOf(bean)) {
					HikariDataSource pool = DataSourceUnwrapper.unwrap(target, HikariConfigMXBean.class,
							HikariDataSource.class);
					if (pool == null) {
						mixed.add(name);
					}
					else if (!pool.isClosed()) {
						beans.computeIfAbsent(pool, (absent) -> new ArrayList<>()).add(name);
					}
				}
			}
		}
		List<Pool> pools = new ArrayList<>();
		beans.forEach((pool, names) -> pools.add(describe(pool, names, mixed, pools)));
		return pools;
	}

	/**
	 * Return all that a data source may route to. Unwrapping a router would only ask it
	 * to route.
	 */
	private static List<DataSource> targetsOf(DataSource source) {
		if (source instanceof AbstractRoutingDataSource router) {
			Set<DataSource> routes = new LinkedHashSet<>(router.getResolvedDataSources().values());
			Optional.ofNullable(router.getResolvedDefaultDataSource()).ifPresent(routes::add);
			return routes.stream().flatMap((route) -> targetsOf(route).stream()).toList();
		}
		if (source instanceof DelegatingDataSource delegating && delegating.getTargetDataSource() != null) {
			List<DataSource> targets = new ArrayList<>(targetsOf(delegating.getTargetDataSource()));
			// The replica has no getter.
			if (source instanceof LazyConnectionDataSourceProxy && new DirectFieldAccessor(source)
				.getPropertyValue("readOnlyDataSource") instanceof DataSource replica) {
				targets.addAll(targetsOf(replica));
			}
			return targets;
		}
		if (AopProxyUtils.getSingletonTarget(source) instanceof DataSource proxied) {
			return targetsOf(proxied);
		}
		return List.of(source);
	}

	/**
	 * Describe a pool.
	 * @param names its bean and the wrappers around it
	 * @param mixed the beans that have something besides pools behind them, which may
	 * share their credentials
	 * @param earlier the pools that have a name already
	 */
	private Pool describe(HikariDataSource pool, List<String> names, Set<String> mixed, List<Pool> earlier) {
		// A router knows less of a pool than the pool's own bean does.
		List<String> nearest = names.stream()
			.filter((name) -> targetsOf((DataSource) Objects.requireNonNull(this.beanFactory.getSingleton(name)))
				.size() == 1)
			.toList();
		Set<String> used = new LinkedHashSet<>(nearest.isEmpty() ? names : nearest);
		List.copyOf(used).forEach((name) -> used.addAll(List.of(this.beanFactory.getDependenciesForBean(name))));
		List<PropertiesType> bound = used.stream().map(this.types::ofBean).filter(Objects::nonNull).toList();
		PropertiesType own = only(bound.stream()
			.filter((type) -> nearest.contains(type.beanName()) || type.beanClass() == HikariConfig.class)
			.toList(), pool, nearest.isEmpty());
		PropertiesType general = only(
				bound.stream().filter((type) -> DataSourceProperties.class.isAssignableFrom(type.beanClass())).toList(),
				pool, false);
		boolean keepsCredentials = pool.getCredentialsProvider() != null
				|| pool.getCredentialsProviderClassName() != null
				|| used.stream().anyMatch(this::isForeignConnectionDetails)
				|| (general != null && nearest.isEmpty() && !Collections.disjoint(names, mixed));
		String firstName = used.iterator().next();
		String name = firstName;
		if (earlier.stream().anyMatch((other) -> other.beanName().equals(firstName))) {
			name += "#" + (earlier.size() + 1);
		}
		HikariConfig defaults = PoolDefaults.of(this.beanFactory, (own != null) ? own.beanName() : null);
		return new Pool(name, Set.copyOf(names), pool, prefixOf(own), prefixOf(general), defaults, keepsCredentials);
	}

	private static @Nullable String prefixOf(@Nullable PropertiesType type) {
		return (type != null) ? type.annotation().prefix() : null;
	}

	/**
	 * Choose the properties that a pool was made from.
	 * @param shared whether its bean has made other pools too
	 */
	private @Nullable PropertiesType only(List<PropertiesType> candidates, HikariDataSource pool, boolean shared) {
		if (candidates.size() == 1 && !shared) {
			return candidates.get(0);
		}
		List<PropertiesType> alike = candidates.stream()
			.filter((type) -> isSourceOf(this.beanFactory.getSingleton(type.beanName()), pool))
			.toList();
		return (alike.size() == 1) ? alike.get(0) : null;
	}

	private static boolean isSourceOf(@Nullable Object bean, HikariDataSource pool) {
		if (bean instanceof HikariConfig config) {
			// A pool gives its configuration a name if that has none.
			return config.getPoolName() != null && config.getPoolName().equals(pool.getPoolName());
		}
		return bean instanceof DataSourceProperties properties
				&& Objects.equals(properties.getUrl(), pool.getJdbcUrl());
	}

	/**
	 * Boot's own details only pass on its properties.
	 */
	private boolean isForeignConnectionDetails(String name) {
		return this.beanFactory.getSingleton(name) instanceof JdbcConnectionDetails details
				&& details.getClass().getPackage() != JdbcConnectionDetails.class.getPackage();
	}

	/**
	 * One pool.
	 *
	 * @param beanName its name in messages
	 * @param beans its bean, and the wrappers around it
	 * @param dataSource the pool
	 * @param prefix the prefix that is bound to the pool or to its {@link HikariConfig}
	 * @param generalPrefix the prefix of the {@link DataSourceProperties} that it was
	 * made from
	 * @param defaults what it had before it was bound
	 * @param keepsCredentials whether something besides keys gives its credentials, or
	 * something besides pools shares them
	 */
	record Pool(String beanName, Set<String> beans, HikariDataSource dataSource, @Nullable String prefix,
			@Nullable String generalPrefix, HikariConfig defaults, boolean keepsCredentials) {

		/**
		 * Have the pool close its idle connections, and the others when they are
		 * returned.
		 */
		void renewConnections() {
			HikariPoolMXBean started = this.dataSource.getHikariPoolMXBean();
			if (started != null && !this.dataSource.isClosed()) {
				started.softEvictConnections();
			}
		}

	}

}
