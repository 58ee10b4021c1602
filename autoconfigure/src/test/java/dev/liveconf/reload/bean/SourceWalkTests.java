package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A bean that walks the property sources finds, while it is rebuilt, what it would find
 * at start-up.
 */
class SourceWalkTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(strings = { "application.properties", "application.ini", "application.toml" })
	void mapsHaveTheNewValues(String file) {
		this.app.write(file, "walk.a = 1\nwalk.gone = 1").with(Walker.class).start();
		Walker walker = this.app.context().getBean(Walker.class);
		List<String> kinds = walker.kinds();
		this.app.write(file, "walk.a = 2\nwalk.b = 3").reload();
		assertThat(walker.values()).containsOnly(Map.entry("walk.a", "2"), Map.entry("walk.b", "3"));
		assertThat(walker.kinds()).isEqualTo(kinds);
	}

	@Test
	void fileThatIsNewIsAmongThem() {
		this.app.write("application.properties", "walk.a = 1").with(Walker.class).start();
		this.app.write("application.properties", "walk.a = 2").write("application.ini", "walk.b = 3").reload();
		assertThat(this.app.context().getBean(Walker.class).values()).containsOnly(Map.entry("walk.a", "2"),
				Map.entry("walk.b", "3"));
	}

	@Test
	void dryRunLeavesTheSourcesAsTheyWere() {
		this.app.write("application.properties", "walk.a = 1").with(Walker.class).start();
		Object[] before = this.app.environment().getPropertySources().stream().toArray();
		this.app.write("application.properties", "walk.a = 2").write("application.ini", "walk.b = 3").config().check();
		assertThat(this.app.environment().getPropertySources().stream().toArray())
			.usingElementComparator((one, other) -> (one == other) ? 0 : 1)
			.containsExactly(before);
	}

	@Reloadable
	static class Walker {

		private final Map<String, String> values = new TreeMap<>();

		private final List<String> kinds = new ArrayList<>();

		Walker(ConfigurableEnvironment environment) {
			for (PropertySource<?> source : environment.getPropertySources()) {
				if (source instanceof MapPropertySource map && source.getName().contains("application.")) {
					this.kinds.add(source.getName() + (source instanceof OriginTrackedMapPropertySource));
					map.getSource().forEach((key, value) -> this.values.putIfAbsent(key, value.toString()));
				}
			}
			environment.getProperty("walk.a");
		}

		Map<String, String> values() {
			return this.values;
		}

		List<String> kinds() {
			return this.kinds;
		}

	}

}
