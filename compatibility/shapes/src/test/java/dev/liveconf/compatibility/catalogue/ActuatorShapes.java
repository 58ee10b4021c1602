package dev.liveconf.compatibility.catalogue;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import javax.management.MBeanServer;
import javax.management.ObjectName;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.annotation.PreDestroy;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.health.actuate.endpoint.HealthEndpoint;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.jmx.export.annotation.ManagedAttribute;
import org.springframework.jmx.export.annotation.ManagedResource;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.stereotype.Component;

/**
 * Meters, health, endpoints and MBeans.
 */
public final class ActuatorShapes {

	private ActuatorShapes() {
	}

	@Shape(with = BootModule.ACTUATOR)
	public static class Binders implements Observed {

		@Override
		public Object observe(App app) {
			return List.of(Meters.of(app, "stock"), app.bean(Stock.class).sell());
		}

		@Component
		@Reloadable
		static class Stock implements MeterBinder {

			@Value("${v}")
			private int v;

			private Counter sold;

			@Override
			public void bindTo(MeterRegistry registry) {
				this.sold = registry.counter("sold");
				Gauge.builder("stock", this, (stock) -> stock.v).description("In stock").register(registry);
			}

			String sell() {
				this.sold.increment();
				return this.sold.getId().getName();
			}

		}

	}

	@Shape(with = BootModule.ACTUATOR)
	public static class OwnGauges implements Observed {

		@Override
		public Object observe(App app) {
			app.bean(Queue.class);
			return Meters.of(app, "shop.size", "shop.taken", "shop.age");
		}

		@Bean
		MeterFilter prefix() {
			return new MeterFilter() {

				@Override
				public Meter.Id map(Meter.Id id) {
					return id.withName("shop." + id.getName());
				}

			};
		}

		@Component
		@Reloadable
		static class Queue {

			private final MeterRegistry registry;

			private final Gauge gauge;

			private final int size;

			Queue(MeterRegistry registry, @Value("${v}") int v) {
				this.registry = registry;
				this.size = v;
				this.gauge = Gauge.builder("size", this, (queue) -> queue.size).register(registry);
				FunctionCounter.builder("taken", this, (queue) -> queue.size).register(registry);
				TimeGauge.builder("age", this, TimeUnit.MINUTES, (queue) -> queue.size).register(registry);
			}

			@PreDestroy
			void remove() {
				this.registry.remove(this.gauge);
			}

		}

	}

	@Shape(with = BootModule.ACTUATOR, settings = Shape.EAGER)
	public static class ExecutorMeters implements Observed {

		@Override
		public Object observe(App app) {
			return Meters.of(app, "executor.pool.core");
		}

		@Bean
		@Reloadable
		ThreadPoolTaskExecutor executor(@Value("${v}") int v) {
			return new ThreadPoolTaskExecutorBuilder().corePoolSize(v).build();
		}

	}

	@Shape(with = { BootModule.ACTUATOR, BootModule.CACHE }, settings = Shape.EAGER)
	@EnableCaching
	public static class CacheMeters implements Observed {

		@Override
		public Object observe(App app) {
			return Meters.of(app, "cache.size");
		}

		@Bean
		@Reloadable
		CacheManager cacheManager(@Value("${v}") int v) {
			CaffeineCacheManager manager = new CaffeineCacheManager("prices");
			manager.setCacheSpecification("recordStats");
			IntStream.range(0, v).forEach((i) -> manager.getCache("prices").put(i, i));
			return manager;
		}

	}

	@Shape(with = BootModule.ACTUATOR)
	public static class Indicators implements Observed {

		@Override
		public Object observe(App app) {
			return health(app);
		}

		@Bean
		@Reloadable
		HealthIndicator shop(@Value("${v}") String v) {
			return new Up(v);
		}

	}

	@Shape(with = BootModule.ACTUATOR, listed = "got the instance itself, since Up is final")
	public static class FinalIndicator implements Observed {

		@Override
		public Object observe(App app) {
			return health(app);
		}

		@Bean
		@Reloadable
		Up shop(@Value("${v}") String v) {
			return new Up(v);
		}

	}

	@Shape(with = BootModule.ACTUATOR)
	public static class GaugesOfOthersAndOfFirstUse implements Observed {

		@Override
		public Object observe(App app) {
			app.bean(Client.class).use();
			return Meters.of(app, "breaker", "used");
		}

		@Component
		static class Breakers {

			private final Map<String, AtomicInteger> states = new ConcurrentHashMap<>();

			@Autowired
			private MeterRegistry registry;

			void open(String name) {
				this.states.computeIfAbsent(name, (absent) -> this.registry.gauge(name, new AtomicInteger(7)));
			}

		}

		@Component
		@Reloadable
		static class Client {

			private final MeterRegistry registry;

			private final int v;

			Client(Breakers breakers, MeterRegistry registry, @Value("${v}") int v) {
				breakers.open("breaker");
				this.registry = registry;
				this.v = v;
			}

			void use() {
				this.registry.gauge("used", this, (client) -> client.v);
			}

		}

	}

	private static Status health(App app) {
		return app.bean(HealthEndpoint.class).healthForPath("shop").getStatus();
	}

	record Up(String v) implements HealthIndicator {

		@Override
		public Health health() {
			return Health.status(this.v).build();
		}

	}

	@Shape(with = { BootModule.ACTUATOR, BootModule.WEB }, settings = {
			"management.endpoints.web.exposure.include=shop,info", "management.info.liveconf.enabled=false" })
	public static class Endpoints implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/actuator/shop") + app.get("/actuator/info");
		}

		@Endpoint(id = "shop")
		@Component
		@Reloadable
		static class Shop {

			@Value("${v}")
			private String v;

			@ReadOperation
			String read() {
				return this.v;
			}

		}

		@Bean
		@Reloadable
		InfoContributor info(@Value("${v}") String v) {
			return (info) -> info.withDetail("shop", v);
		}

	}

	@Shape(settings = { "spring.jmx.enabled=true", Shape.EAGER })
	public static class MBeans implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return app.bean(MBeanServer.class).getAttribute(new ObjectName("shop:name=managed"), "Name");
		}

		@Bean
		@Reloadable
		Source managed(@Value("${v}") String v) {
			return new Managed(v);
		}

		@ManagedResource("shop:name=managed")
		public static class Managed extends Named {

			Managed(String name) {
				super(name);
			}

			@ManagedAttribute
			public String getName() {
				return get();
			}

		}

	}

	@Shape(with = BootModule.ACTUATOR)
	public static class TimersAndLateGauges implements Observed {

		@Override
		public Object observe(App app) {
			Worker worker = app.bean(Worker.class);
			return List.of(Meters.of(app, "work", "work.percentile", "late"), worker.isRunning(),
					app.bean(MeterRegistry.class).find("tagged").tag("v", worker.version()).counters().size());
		}

		@Component
		@Reloadable
		static class Worker implements SmartLifecycle {

			private final MeterRegistry registry;

			private final int v;

			private volatile boolean running;

			Worker(MeterRegistry registry, @Value("${v}") int v) {
				this.registry = registry;
				this.v = v;
				Timer.builder("work").publishPercentiles(0.5).register(registry);
				registry.counter("tagged", "v", version());
			}

			String version() {
				return String.valueOf(this.v);
			}

			@Override
			public void start() {
				this.registry.gauge("late", this, (worker) -> worker.v);
				this.running = true;
			}

			@Override
			public void stop() {
				this.running = false;
			}

			@Override
			public boolean isRunning() {
				return this.running;
			}

		}

	}

}
