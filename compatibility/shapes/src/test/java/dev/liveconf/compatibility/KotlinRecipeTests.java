package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

import dev.liveconf.LiveConfig;
import org.junit.jupiter.api.Test;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

class KotlinRecipeTests {

	@Test
	void recipeInTheDocsFollowsAnEdit() throws IOException {
		String source = Files.readString(Path.of("src/main/kotlin/Recipe.kt"));
		assertThat(Path.of("../../docs/recipes.md")).content().contains(source.substring(source.indexOf("@Conf")));
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(App.class, BasketRules.class)
			.web(WebApplicationType.NONE)
			.run("--basket.currency=EUR")) {
			context.getBean(LiveConfig.class).override(Map.of("basket.max-items", 5, "basket-notice", "sale"));
			assertThat(context.getBean(BasketRules.class).describe()).isEqualTo("5 in EUR: sale");
		}
	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties(Basket.class)
	static class App {

	}

}
