package dev.liveconf.reload.environment;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The same application gives the same values with the starter as Boot gives alone.
 */
class NoHarmTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void variableStillBeatsAFileWhenOtherCodeAddsASourceOnTop() {
		this.app.write("application.properties", "app.max-size=1\nname=${app.max-size}")
			.variable("APP_MAXSIZE", "9")
			.customize((application) -> application.addInitializers((context) -> context.getEnvironment()
				.getPropertySources()
				.addFirst(new MapPropertySource("server.ports", Map.of()))))
			.with(Sized.class)
			.start();
		List<String> order = foreignSources();
		assertThat(this.app.context().getBean(Sized.class).size).isEqualTo(9);
		this.app.write("application.properties", "app.max-size=1\nname=${app.max-size}\nother=1").reload();
		this.app.config().override(Map.of("another", 1));
		assertThat(this.app.context().getBean(Sized.class).size).isEqualTo(9);
		assertThat(foreignSources()).isEqualTo(order).startsWith("server.ports", "configurationProperties");
	}

	@Test
	void childContextFillsAPlaceholderWithItsOwnValue() {
		this.app.write("application.properties", "tenant=default\nqueue=orders-${tenant}").start();
		try (GenericApplicationContext child = new GenericApplicationContext()) {
			child.getEnvironment()
				.getPropertySources()
				.addFirst(new MapPropertySource("child", Map.of("tenant", "acme")));
			child.setParent(this.app.context());
			assertThat(child.getEnvironment().getProperty("queue")).isEqualTo("orders-acme");
			this.app.write("application.properties", "tenant=other\nqueue=orders-${tenant}").reload();
			assertThat(child.getEnvironment().getProperty("queue")).isEqualTo("orders-acme");
			assertThat(this.app.property("tenant")).isEqualTo("other");
		}
	}

	@Test
	void lazyBeanSeesThePlaceholderConfigurersOwnValue() {
		this.app.write("application.properties", "tenant=default\nqueue=orders-${tenant}")
			.with(Configured.class)
			.start();
		assertThat(this.app.context().getBean("queue")).isEqualTo("orders-acme");
	}

	@Test
	void commitInTheMiddleOfAValueDoesNotMixGenerations() {
		this.app.write("application.properties", "host=a\nport=1\nurl=${host}:${port}").start();
		AtomicBoolean armed = new AtomicBoolean();
		Thread reader = Thread.currentThread();
		this.app.environment().getPropertySources().addAfter("liveconf-placeholders", new PropertySource<>("stall") {

			@Override
			public Object getProperty(String name) {
				if (name.equals("host") && Thread.currentThread() == reader && armed.getAndSet(false)) {
					CompletableFuture
						.runAsync(NoHarmTests.this.app.write("application.properties",
								"host=b\nport=2\nurl=${host}:${port}")::reload)
						.join();
				}
				return null;
			}

		});
		// The first reload is slow, and a pin does not last long.
		this.app.config().check();
		armed.set(true);
		assertThat(this.app.property("url")).isEqualTo("a:1");
		assertThat(this.app.property("port")).isEqualTo("2");
		assertThat(this.app.property("url")).isEqualTo("b:2");
	}

	private List<String> foreignSources() {
		return this.app.environment()
			.getPropertySources()
			.stream()
			.map(PropertySource::getName)
			.filter((name) -> !name.startsWith("liveconf"))
			.toList();
	}

	@Scope("prototype")
	static class Sized {

		@Value("${app.max-size}")
		int size;

	}

	static class Configured {

		@Bean
		static PropertySourcesPlaceholderConfigurer configurer() {
			Properties local = new Properties();
			local.setProperty("tenant", "acme");
			PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
			configurer.setProperties(local);
			configurer.setLocalOverride(true);
			return configurer;
		}

		@Bean
		@Lazy
		String queue(@Value("${queue}") String queue) {
			return queue;
		}

	}

}
