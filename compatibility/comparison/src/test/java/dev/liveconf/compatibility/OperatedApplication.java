package dev.liveconf.compatibility;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;

import javax.sql.DataSource;

import brave.sampler.Sampler;
import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import jakarta.validation.constraints.Min;
import org.apache.commons.logging.LogFactory;
import org.apache.coyote.AbstractProtocol;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cloud.context.config.annotation.RefreshScope;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.scheduling.config.CronTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.ImportHttpServices;

/**
 * An application that has each library's annotation wherever it is of use. It runs with
 * one library at a time, and the JVM ignores the other's annotations.
 */
@RestController
@EnableScheduling
@EnableCaching
@ImportHttpServices(group = "stock", types = OperatedApplication.Stock.class)
@EnableAutoConfiguration
@EnableConfigurationProperties({ OperatedApplication.Limits.class, OperatedApplication.Shop.class })
@Import({ OperatedApplication.Tariff.class, OperatedApplication.WithLiveconf.class,
		OperatedApplication.WithCloud.class })
class OperatedApplication {

	private final WebServerApplicationContext context;

	OperatedApplication(ApplicationContext context) {
		this.context = (WebServerApplicationContext) context;
	}

	public static void main(String[] args) {
		SpringApplication.run(OperatedApplication.class, args);
	}

	@Bean
	@Reloadable
	@RefreshScope
	static Client client(@Value("${client.url}") String url) {
		return URI.create(url)::getHost;
	}

	@Bean
	@ConditionalOnBooleanProperty("feature.enabled")
	static Object feature() {
		return "on";
	}

	@Bean
	static HealthIndicator backend(Client client) {
		return () -> (client.host().equals("harmful") ? Health.down() : Health.up()).build();
	}

	@Scheduled(cron = "${job.cron}")
	void job() {
	}

	@Bean
	SecurityFilterChain open(HttpSecurity http) {
		return http.csrf(CsrfConfigurer::disable).build();
	}

	@GetMapping("/state")
	Map<String, String> state() {
		HikariDataSource pool = this.context.getBean(HikariDataSource.class);
		Map<String, Callable<Object>> probes = new HashMap<>();
		probes.put("level", () -> LogFactory.getLog("operated").isDebugEnabled());
		probes.put("bean", () -> this.context.getBean(Limits.class).getSize());
		probes.put("record", () -> this.context.getBean(Greeter.class).greeting());
		probes.put("value", () -> this.context.getBean(Tariff.class).cents());
		probes.put("client", () -> this.context.getBean(Client.class).host());
		probes.put("user", () -> userOf(pool));
		probes.put("pool", pool::getMaximumPoolSize);
		probes.put("executor",
				() -> this.context.getBean("applicationTaskExecutor", ThreadPoolTaskExecutor.class).getCorePoolSize());
		probes.put("cron", this::cron);
		probes.put("threads",
				() -> ((AbstractProtocol<?>) ((TomcatWebServer) this.context.getWebServer()).getTomcat()
					.getConnector()
					.getProtocolHandler()).getMaxThreads());
		probes.put("mail", () -> this.context.getBean(JavaMailSenderImpl.class).getPassword());
		probes.put("redis", () -> this.context.getBean(LettuceConnectionFactory.class).getPassword());
		probes.put("service", () -> this.context.getBean(Stock.class).get());
		probes.put("jwt",
				() -> this.context.getBean(JwtDecoder.class).decode(Files.readString(Path.of("token"))).getSubject());
		probes.put("sampled", () -> this.context.getBean(Sampler.class).isSampled(1));
		probes.put("cache",
				() -> ((CaffeineCache) this.context.getBean(CacheManager.class).getCache("any")).getNativeCache()
					.policy()
					.eviction()
					.orElseThrow()
					.getMaximum());
		probes.put("feature", () -> this.context.containsBean("feature"));
		probes.put("environment", () -> this.context.getEnvironment().getProperty("limits.size"));
		Map<String, String> state = new HashMap<>();
		probes.forEach((name, probe) -> state.put(name, answerOf(probe)));
		return state;
	}

	private String cron() {
		return this.context.getBeansOfType(ScheduledTaskHolder.class)
			.values()
			.stream()
			.flatMap((holder) -> holder.getScheduledTasks().stream())
			.map((task) -> ((CronTask) task.getTask()).getExpression())
			.collect(Collectors.joining(","));
	}

	private static String userOf(DataSource pool) throws SQLException {
		try (Connection connection = pool.getConnection()) {
			return connection.getMetaData().getUserName();
		}
	}

	private static String answerOf(Callable<Object> probe) {
		try {
			return String.valueOf(probe.call());
		}
		catch (Exception ex) {
			return "fails";
		}
	}

	interface Client {

		String host();

	}

	interface Stock {

		@GetExchange("/")
		String get();

	}

	interface Greeter {

		String greeting();

	}

	@ConfigurationProperties("shop")
	record Shop(String greeting) {
	}

	@Validated
	@Reloadable
	@ConfigurationProperties("limits")
	public static class Limits {

		@Min(1)
		private int size;

		public int getSize() {
			return this.size;
		}

		public void setSize(int size) {
			this.size = size;
		}

	}

	@Reloadable
	@RefreshScope
	static class Tariff {

		@Value("${tariff.cents}")
		private int cents;

		int cents() {
			return this.cents;
		}

	}

	@ConditionalOnClass(name = "dev.liveconf.Live")
	static class WithLiveconf {

		@Bean
		Greeter greeter(Live<Shop> shop) {
			return () -> shop.get().greeting();
		}

	}

	@ConditionalOnMissingClass("dev.liveconf.Live")
	static class WithCloud {

		@Bean
		@RefreshScope
		Greeter greeter(Shop shop) {
			return shop::greeting;
		}

	}

}
