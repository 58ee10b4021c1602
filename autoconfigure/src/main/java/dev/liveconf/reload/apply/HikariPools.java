package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.jdbc.DataSourceUnwrapper;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/**
 * Finds HikariCP's pools among the beans, and the keys that each was set up from.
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
		for (String name : this.beanFactory.getBeanNamesForType(DataSource.class, false, false)) {
			// A reloadable pool follows by itself, and a routing one would be asked to
			// route.
			if (this.beanFactory.getSingleton(name) instanceof DataSource bean
					&& !ReloadableDefinitions.of(this.beanFactory).contains(name)
					&& !(bean instanceof AbstractRoutingDataSource)) {
				HikariDataSource pool = DataSourceUnwrapper.unwrap(bean, HikariConfigMXBean.class,
						HikariDataSource.class);
				if (pool != null && !pool.isClosed()) {
					beans.computeIfAbsent(pool, (absent) -> new ArrayList<>()).add(name);
				}
			}
		}
		return beans.entrySet().stream().map((each) -> describe(each.getKey(), each.getValue())).toList();
	}

	/**
	 * Describe a pool.
	 * @param names its bean and the wrappers around it
	 */
	private Pool describe(HikariDataSource pool, List<String> names) {
		Set<String> used = new LinkedHashSet<>(names);
		names.forEach((name) -> used.addAll(List.of(this.beanFactory.getDependenciesForBean(name))));
		List<PropertiesType> bound = used.stream().map(this.types::ofBean).filter(Objects::nonNull).toList();
		PropertiesType own = bound.stream()
			.filter((type) -> names.contains(type.beanName()) || type.beanClass() == HikariConfig.class)
			.findFirst()
			.orElse(null);
		PropertiesType general = bound.stream()
			.filter((type) -> DataSourceProperties.class.isAssignableFrom(type.beanClass()))
			.findFirst()
			.orElse(null);
		boolean provided = pool.getCredentialsProvider() != null || pool.getCredentialsProviderClassName() != null
				|| used.stream().anyMatch(this::isForeignConnectionDetails);
		return new Pool(names.get(0), Set.copyOf(names), pool, (own != null) ? own.annotation().prefix() : null,
				(general != null) ? general.annotation().prefix() : null,
				PoolDefaults.of(this.beanFactory, (own != null) ? own.beanName() : null), provided);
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
	 * @param hasProvidedCredentials whether something besides keys gives its credentials
	 */
	record Pool(String beanName, Set<String> beans, HikariDataSource dataSource, @Nullable String prefix,
			@Nullable String generalPrefix, HikariConfig defaults, boolean hasProvidedCredentials) {

		/**
		 * Have the pool close its idle connections, and the others when they are
		 * returned.
		 */
		void renewConnections() {
			HikariPoolMXBean started = this.dataSource.getHikariPoolMXBean();
			if (started != null) {
				started.softEvictConnections();
			}
		}

	}

}
