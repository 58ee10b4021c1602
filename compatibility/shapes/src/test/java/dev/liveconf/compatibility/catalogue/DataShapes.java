package dev.liveconf.compatibility.catalogue;

import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

import javax.management.ObjectName;
import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.health.actuate.endpoint.HealthEndpoint;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/**
 * Pools and JPA.
 */
public final class DataShapes {

	private DataShapes() {
	}

	private static HikariDataSource pool(int v) {
		HikariDataSource pool = new HikariDataSource();
		pool.setJdbcUrl("jdbc:h2:mem:shapes");
		pool.setMaximumPoolSize(v + 2);
		return pool;
	}

	@Shape(with = BootModule.JPA)
	@EntityScan(basePackageClasses = DataShapes.class)
	@EnableJpaRepositories(basePackageClasses = DataShapes.class, considerNestedRepositories = true)
	public static class Jpa implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return app.bean(Notes.class).writeAndRead()
					+ app.bean(DataSource.class).unwrap(HikariDataSource.class).getMaximumPoolSize();
		}

		@Bean
		@Reloadable
		DataSource dataSource(@Value("${v}") int v) {
			HikariDataSource pool = pool(v);
			pool.setJdbcUrl("jdbc:h2:mem:notes;DB_CLOSE_DELAY=-1");
			return pool;
		}

		@Component
		@Reloadable
		@Transactional
		static class Notes {

			@Value("${v}")
			private String v;

			@PersistenceContext
			private EntityManager entities;

			@Autowired
			private NoteRepository repository;

			public String writeAndRead() {
				this.repository.deleteAll();
				this.entities.persist(new Note(this.v));
				return this.repository.findAll().get(0).text;
			}

		}

		@Entity(name = "Note")
		static class Note {

			@Id
			String text;

			Note() {
			}

			Note(String text) {
				this.text = text;
			}

		}

		interface NoteRepository extends JpaRepository<Note, String> {

		}

	}

	/**
	 * Return what meters, MBeans and health say of the pool, while a connection is
	 * borrowed.
	 */
	private static Object watch(App app) throws Exception {
		app.bean(MeterRegistry.class);
		try (Connection borrowed = app.bean(DataSource.class).getConnection()) {
			return List.of(borrowed.isValid(1),
					Meters.of(app, "hikaricp.connections.max", "jdbc.connections.max", "jdbc.connections.active"),
					app.bean(MeterRegistry.class).get("hikaricp.connections.acquire").timer().count() > 0,
					ManagementFactory.getPlatformMBeanServer()
						.getAttribute(new ObjectName("com.zaxxer.hikari:type=PoolConfig (main)"), "MaximumPoolSize"),
					app.bean(HealthEndpoint.class).healthForPath("db").getStatus());
		}
	}

	@Shape(with = { BootModule.JDBC, BootModule.ACTUATOR })
	public static class WatchedPool implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return watch(app);
		}

		@Bean
		@Reloadable
		DataSource dataSource(@Value("${v}") int v) {
			HikariDataSource pool = pool(v);
			pool.setPoolName("main");
			pool.setRegisterMbeans(true);
			return pool;
		}

	}

	@Shape(with = { BootModule.JDBC, BootModule.ACTUATOR })
	public static class WatchedPoolThatConnectsAtOnce implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return watch(app);
		}

		@Bean
		@Reloadable
		HikariDataSource dataSource(@Value("${v}") int v, MeterRegistry registry) throws SQLException {
			HikariDataSource pool = pool(v);
			pool.setPoolName("main");
			pool.setRegisterMbeans(true);
			pool.setMetricsTrackerFactory(new MicrometerMetricsTrackerFactory(registry));
			pool.getConnection().close();
			return pool;
		}

	}

	@Shape(with = { BootModule.JDBC, BootModule.ACTUATOR }, listed = "it owns resources. To make it follow",
			settings = { "pool.maximum-pool-size=1${v}", "pool.pool-name=main", "pool.register-mbeans=true" })
	public static class BoundPool implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return watch(app);
		}

		@Bean
		@Reloadable
		@ConfigurationProperties("pool")
		HikariDataSource dataSource() {
			return pool(0);
		}

	}

	@Shape(with = { BootModule.JDBC, BootModule.ACTUATOR })
	public static class WrappedPool implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return watch(app);
		}

		@Bean
		@Reloadable
		DataSource dataSource(@Value("${v}") int v) {
			HikariDataSource pool = pool(v);
			pool.setPoolName("main");
			pool.setRegisterMbeans(true);
			return new Lazy(pool);
		}

		static class Lazy extends LazyConnectionDataSourceProxy implements AutoCloseable {

			Lazy(DataSource pool) {
				super(pool);
			}

			@Override
			public void close() {
				((HikariDataSource) getTargetDataSource()).close();
			}

		}

	}

	@Shape(with = { BootModule.JDBC, BootModule.ACTUATOR }, listed = "called getResolvedDataSources()")
	public static class RoutedPools implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return app.bean(HealthEndpoint.class).healthForPath("db").getStatus() + " "
					+ ((AbstractRoutingDataSource) app.bean(DataSource.class)).getResolvedDataSources().keySet();
		}

		@Bean
		@Reloadable
		Routes dataSource(@Value("${v}") int v) {
			Routes routes = new Routes();
			routes.setTargetDataSources(Map.of(v, pool(v)));
			return routes;
		}

		static class Routes extends AbstractRoutingDataSource implements AutoCloseable {

			@Override
			protected Object determineCurrentLookupKey() {
				return getResolvedDataSources().keySet().iterator().next();
			}

			@Override
			public void close() {
				getResolvedDataSources().values().forEach((pool) -> ((HikariDataSource) pool).close());
			}

		}

	}

}
