package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * After any edits, the running application equals one started on the last accepted files.
 */
class ColdStartEquivalenceTests {

	private static final List<String> FILES = List.of("application.toml", "application.yaml", "application.properties",
			"application.ini", "application.json", "application.env", "application.conf", "application-prod.toml",
			"extra.ini");

	private static final Map<String, List<String>> VALUES = new TreeMap<>(Map.of("shop.greeting",
			List.of("a", "b", "${base:none}"), "shop.max-items", List.of("1", "2", "3", "4", "5", "0"), "shop.hosts[0]",
			List.of("x", "y"), "shop.routes.north", List.of("1", "2"), "shop.routes.south", List.of("3"),
			"shop.mail.host", List.of("mx", "${shop.greeting:g}"), "base", List.of("p", "q"), "shop.password",
			List.of("one", "two"), "shop.timeout", List.of("1s", "2m", "3h", "4d", "soon")));

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(longs = { 1, 2, 3, 4 })
	void reloadEqualsColdStart(long seed) {
		Random random = new Random(seed);
		Object accepted = state(this.app.variable("SHOP_ROUTES_EAST", "variable").start().context());
		Map<ReloadResult.Status, Integer> outcomes = new EnumMap<>(ReloadResult.Status.class);
		List<String> unaccepted = new ArrayList<>();
		for (int step = 0; step < 30; step++) {
			// Go back to a file that broke things, or few edits would ever be accepted.
			String file = (!unaccepted.isEmpty() && random.nextInt(4) > 0) ? unaccepted.get(0)
					: FILES.get(random.nextInt(FILES.size()));
			edit(file, random);
			ReloadResult result = this.app.reload();
			outcomes.merge(result.status(), 1, Integer::sum);
			unaccepted.clear();
			if (result.status() == ReloadResult.Status.REJECTED) {
				assertThat(catchThrowable(this.app::run)).as("cold start at step %d", step).isNotNull();
				unaccepted.add(this.app.shorten(result.problems().get(0).origin()).replaceFirst(":.*", ""));
			}
			else {
				try (ConfigurableApplicationContext cold = this.app.run()) {
					accepted = state(cold);
				}
			}
			assertThat(state(this.app.context())).as("step %d", step).isEqualTo(accepted);
		}
		assertThat(outcomes).containsKeys(ReloadResult.Status.APPLIED, ReloadResult.Status.REJECTED);
	}

	private void edit(String file, Random random) {
		int choice = random.nextInt(12);
		if (choice < 2) {
			this.app.delete(file);
			return;
		}
		List<DocumentEntry> settings = new ArrayList<>();
		BiConsumer<String, String> set = (key, value) -> settings.add(DocumentEntry.of(KeyPath.parse(key), value));
		VALUES.forEach((key, values) -> {
			if (random.nextInt(3) == 0) {
				set.accept(key, values.get(random.nextInt(values.size())));
				if (key.endsWith("[0]") && random.nextBoolean()) {
					set.accept("shop.hosts[1]", "z");
				}
			}
		});
		if (file.startsWith("application.") && choice > 8) {
			set.accept((choice > 9) ? "spring.config.import" : "spring.profiles.active",
					(choice > 9) ? "optional:extra.ini" : "prod");
		}
		String text = new ConfigFileWriter(StringUtils.getFilenameExtension(file), PropertiesTypes.NONE)
			.toText(List.of(Document.of(settings)), WriteOptions.NONE);
		this.app.write(file, (choice == 2) ? text + "[\\u" : text);
	}

	private static Object state(ConfigurableApplicationContext context) {
		ConfigurableEnvironment environment = context.getEnvironment();
		Shop shop = context.getBean(Shop.Holder.class).live().get();
		return List.of(shop, List.copyOf(shop.routes().keySet()),
				context.getBean(LiveConfig.class).snapshot().fingerprint(), List.of(environment.getActiveProfiles()),
				Stream.concat(VALUES.keySet().stream(), Stream.of("shop.hosts[1]"))
					.map((key) -> key + "=" + environment.getProperty(key))
					.toList(),
				environment.getPropertySources().stream().map(PropertySource::getName).toList());
	}

}
