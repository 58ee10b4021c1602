package dev.liveconf.format;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.dataformat.cbor.CBORMapper;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class FormatSpiTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void oneClassGivesABinaryFormatProfilesReloadAndProblems() {
		write(Map.of("shop", Map.of("hosts", List.of("a")), "on-profile", Map.of("prod", Map.of("shop.max-items", 5))))
			.start("--spring.profiles.active=prod");
		assertThat(this.app.shop()).extracting(Shop::hosts, Shop::maxItems).containsExactly(List.of("a"), 5);
		assertThat(this.app.problems(write(Map.of("shop.max-items", 0)).reload()))
			.containsExactly("application.cbor: shop.max-items must be at least 1, but is 0");
		assertThat(this.app.problems(this.app.write("application.cbor", "not cbor").reload())).singleElement()
			.asString()
			.startsWith("application.cbor: cannot be read by CborFormat");
		write(Map.of("shop.max-items", 6)).reload();
		assertThat(this.app.shop().maxItems()).isEqualTo(6);
	}

	@Test
	void applicationsOwnLoaderForYamlStaysInCharge() throws IOException {
		this.app
			.write("lib/META-INF/spring.factories",
					"org.springframework.boot.env.PropertySourceLoader=" + OwnYaml.class.getName())
			.write("application.yaml", "x")
			.watching();
		try (URLClassLoader first = new URLClassLoader(new URL[] { this.app.path("lib").toUri().toURL() },
				getClass().getClassLoader()) {

			@Override
			public Enumeration<URL> getResources(String name) throws IOException {
				List<URL> found = Collections.list(findResources(name));
				found.addAll(Collections.list(getParent().getResources(name)));
				return Collections.enumeration(found);
			}

		}) {
			ClassLoader before = ClassUtils.overrideThreadContextClassLoader(first);
			try {
				assertThat(this.app.start().shop().greeting()).isEqualTo("own x");
				this.app.write("application.yaml", "y");
				await().until(() -> this.app.shop().greeting().equals("own y"));
			}
			finally {
				ClassUtils.overrideThreadContextClassLoader(before);
			}
		}
	}

	private TestApp write(Object content) {
		return this.app.write("application.cbor", new CBORMapper().writeValueAsBytes(content));
	}

	static class OwnYaml implements PropertySourceLoader {

		@Override
		public String[] getFileExtensions() {
			return new String[] { "yaml" };
		}

		@Override
		public List<PropertySource<?>> load(String name, Resource resource) throws IOException {
			return List.of(new MapPropertySource(name,
					Map.of("shop.greeting", "own " + resource.getContentAsString(StandardCharsets.UTF_8))));
		}

	}

}
