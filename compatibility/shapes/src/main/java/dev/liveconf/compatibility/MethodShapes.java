package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import jakarta.validation.constraints.Min;
import javalin.example.Nested;
import lombok.Data;
import lombok.Getter;
import lombok.Setter;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.validation.annotation.Validated;

/**
 * Properties types that {@code @Bean} methods make.
 */
@Configuration(proxyBeanMethods = false)
public class MethodShapes {

	static int calls;

	@Autowired
	ObjectProvider<Service> services;

	@Bean
	static Service service() {
		return new Service();
	}

	@Bean
	static ClassShapes.Retry sharedRetry() {
		return new ClassShapes.Retry();
	}

	@Bean(initMethod = "index")
	@ConfigurationProperties("made")
	Made made(ClassShapes.Retry sharedRetry) {
		calls++;
		Made made = new Made(sharedRetry);
		made.setLevel(Level.INFO);
		made.setService(this.services.getObject());
		made.getAccessLogger().setPattern("from the method");
		return made;
	}

	@Bean
	@ConfigurationProperties("sized")
	Sized sized() {
		return new DefaultSized();
	}

	@Bean
	@ConfigurationProperties("timeouts")
	Map<String, Duration> timeouts() {
		return new TreeMap<>(Map.of("method", Duration.ofSeconds(1)));
	}

	@Bean
	@ConfigurationProperties("boxed")
	ClassShapes.Box<Integer> boxed() {
		return new ClassShapes.Box<>();
	}

	@Getter
	@Setter
	public static class Service {

		private String state = "running";

	}

	public static final class Level {

		static final Level INFO = new Level("INFO");

		final String name;

		private Level(String name) {
			this.name = name;
		}

	}

	@Data
	public static class AccessLogger {

		private String pattern;

		private String file;

	}

	@Getter
	@Setter
	public static class Made {

		private final ClassShapes.Retry retry;

		private final AccessLogger accessLogger = new AccessLogger();

		private final Nested nested = new Nested();

		private Level level;

		private Service service;

		private String name;

		@Value("${region}")
		private String region;

		@Getter(lombok.AccessLevel.NONE)
		private final List<String> index = new ArrayList<>();

		Made(ClassShapes.Retry retry) {
			this.retry = retry;
		}

		void index() {
			this.index.add(this.name + " in " + this.region);
		}

	}

	public interface Sized {

	}

	@Setter
	@Validated
	public static class DefaultSized implements Sized {

		@Min(1)
		private int size = 1;

	}

}
