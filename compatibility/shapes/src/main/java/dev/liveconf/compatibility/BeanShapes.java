package dev.liveconf.compatibility;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;

/**
 * Reloadable beans that are not properties types.
 */
@Configuration
@Import(BeanShapes.Component.class)
public class BeanShapes {

	@Bean
	@Reloadable
	Client client(@Value("${region}") String region, KotlinData data) {
		return new Client(region, data.getName());
	}

	@Bean
	@Reloadable
	Supplier<String> caller(Client client, Component component) {
		String text = client + " " + component.describe();
		return () -> text;
	}

	public record Client(String region, String name) {
	}

	/**
	 * Asks whoever listens to write down who it is.
	 */
	record RollCall(StringBuilder answers) {
	}

	@Reloadable
	public static class Component {

		@Value("${extra:none}")
		private String extra;

		@Resource
		private MethodShapes.Service service;

		private final ClassShapes.Initialized initialized;

		private String description;

		Component(ClassShapes.Initialized initialized) {
			this.initialized = initialized;
		}

		@PostConstruct
		void init() {
			this.description = this.extra + " " + this.initialized.name + " " + this.service.getState();
		}

		String describe() {
			return this.description;
		}

		@EventListener
		void answer(RollCall call) {
			call.answers().append(this.description);
		}

	}

}
