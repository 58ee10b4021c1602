package dev.liveconf.compatibility;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * An application that knows nothing of liveconf, and tells each key's value in each way
 * of reading it.
 */
@RestController
@EnableAutoConfiguration
@Import(PlainApplication.Injected.class)
public class PlainApplication {

	private final ConfigurableApplicationContext context;

	PlainApplication(ConfigurableApplicationContext context) {
		this.context = context;
	}

	public static void main(String[] args) {
		new SpringApplicationBuilder(PlainApplication.class)
			.initializers((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new MapPropertySource("initializer", Map.of("app.first", "top"))))
			.run(args);
	}

	@GetMapping("/values")
	Map<String, String> values() {
		ConfigurableEnvironment environment = this.context.getEnvironment();
		Map<String, String> values = new TreeMap<>();
		try (GenericApplicationContext child = new GenericApplicationContext()) {
			child.getEnvironment()
				.getPropertySources()
				.addFirst(new MapPropertySource("child", Map.of("tenant", "acme")));
			child.setParent(this.context);
			for (String key : List.of("app.max-size", "app.maxSize", "app.first", "app.queue", "app.escaped",
					"app.hosts[0]", "app.hosts[1]", "app.absent", "tenant", "unrelated")) {
				values.put("environment " + key, String.valueOf(environment.getProperty(key)));
				values.put("child " + key, String.valueOf(child.getEnvironment().getProperty(key)));
				values.put("placeholder " + key,
						this.context.getBeanFactory().resolveEmbeddedValue("${" + key + ":none}"));
			}
		}
		values.put("injected", this.context.getBean(Injected.class).toString());
		values.put("binder", Binder.get(environment).bind("app", Settings.class).get().toString());
		return values;
	}

	record Settings(int maxSize, String first, String queue, String escaped, List<String> hosts,
			Map<String, String> routes) {
	}

	@Scope("prototype")
	record Injected(@Value("${app.max-size}") int maxSize, @Value("${app.queue}") String queue) {
	}

}
