package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.Reloadable;
import jakarta.annotation.PostConstruct;
import jakarta.validation.constraints.Min;
import lombok.Data;
import lombok.Getter;
import lombok.Setter;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.validation.annotation.Validated;

/**
 * Properties types that the container constructs.
 */
@EnableConfigurationProperties({ ClassShapes.Limits.class, ClassShapes.StaticDefaults.class,
		ClassShapes.ConstructorBound.class, ClassShapes.Initialized.class, ClassShapes.Subclassed.class,
		ClassShapes.Untyped.class, ClassShapes.Drawn.class, ClassShapes.LombokValue.class, ClassShapes.Generic.class,
		ClassShapes.Proxied.class, KotlinData.class, KotlinBean.class })
@Import(ClassShapes.ConstructorInjected.class)
public class ClassShapes {

	@Bean
	static BeanPostProcessor stamping() {
		return new BeanPostProcessor() {

			@Override
			public Object postProcessAfterInitialization(Object bean, String beanName) {
				if (bean instanceof Initialized initialized) {
					initialized.stamp = "stamped " + initialized.name + " as " + beanName;
				}
				return bean;
			}

		};
	}

	@Validated
	@ConfigurationProperties("limits")
	public record Limits(@DefaultValue("1") @Min(1) int max) {
	}

	@Data
	public static class Retry {

		private int attempts = 3;

		private List<String> codes = new ArrayList<>(List.of("503"));

	}

	@Data
	@ConfigurationProperties("statics")
	public static class StaticDefaults {

		static final List<String> DEFAULTS = new ArrayList<>(List.of("default"));

		static final Retry SHARED = new Retry();

		static final Map<String, String> LABELS = new HashMap<>(Map.of("default", "label"));

		private List<String> hosts = DEFAULTS;

		private Retry retry = SHARED;

		private final Map<String, String> labels = LABELS;

	}

	@ConfigurationProperties("bound")
	public static class ConstructorBound implements EnvironmentAware, BeanFactoryAware {

		final String name;

		@Value("${region}")
		String region;

		Environment environment;

		boolean hasTheRealFactory;

		public ConstructorBound(String name) {
			this.name = name;
		}

		@Override
		public void setEnvironment(Environment environment) {
			this.environment = environment;
		}

		@Override
		public void setBeanFactory(BeanFactory beanFactory) {
			this.hasTheRealFactory = ((ListableBeanFactory) beanFactory).containsBeanDefinition("stamping");
		}

	}

	@ConfigurationProperties("initialized")
	public static class Initialized {

		@Autowired
		Environment environment;

		@Setter
		String name;

		String stamp;

		final List<String> steps = new ArrayList<>();

		@Autowired
		void inject(@Value("${region}") String region) {
			this.steps.add("injected " + region);
		}

		@PostConstruct
		void initialize() {
			this.steps.add(this.name + " " + this.environment.getProperty("initialized.name") + " "
					+ this.environment.getProperty("extra", "none"));
		}

	}

	@ConfigurationProperties("injected")
	public static class ConstructorInjected {

		final String region;

		@Setter
		String name;

		@Autowired
		public ConstructorInjected(@Value("${region}") String region) {
			this.region = region;
		}

	}

	@Data
	public static class Store {

		private String name;

	}

	@Getter
	@Setter
	public static class FileStore extends Store {

		private String path;

	}

	@Data
	@ConfigurationProperties("subclassed")
	public static class Subclassed {

		private Store store = new FileStore();

	}

	@ConfigurationProperties("untyped")
	public record Untyped(Map<String, Object> values) {
	}

	@ConfigurationProperties("drawn")
	public static class Drawn {

		final String name;

		final transient String id;

		@Value("${random.uuid}")
		transient String injected;

		public Drawn(String name, @DefaultValue("${random.uuid}") String id) {
			this.name = name;
			this.id = id;
		}

	}

	@lombok.Value
	@ConfigurationProperties("lombok")
	public static class LombokValue {

		String name;

		List<Retry> retries;

	}

	@Data
	public static class Box<T> {

		private T content;

		private Map<String, List<T>> more = new LinkedHashMap<>();

	}

	@ConfigurationProperties("generic")
	public static class Generic extends Box<Duration> {

	}

	@Data
	@Reloadable
	@ConfigurationProperties("proxied")
	public static class Proxied {

		private String name;

	}

}
