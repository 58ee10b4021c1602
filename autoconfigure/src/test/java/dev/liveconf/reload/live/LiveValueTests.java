package dev.liveconf.reload.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.Live;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.annotation.PostConstruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class LiveValueTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void liveTypeThatReadsAnotherWhileItIsBuiltSeesTheCandidate() {
		this.app.shop("max-items = 5", "[rule]", "size = 5").with(Shop.Enabled.class, Rules.class).start();
		assertThat(this.app.shop("max-items = 10", "[rule]", "size = 10").reload().problems()).isEmpty();
		assertThat(this.app.problems(this.app.shop("max-items = 2", "[rule]", "size = 10").reload())).singleElement()
			.asString()
			.endsWith("rule is invalid: too large");
		assertThat(this.app.shop().maxItems()).isEqualTo(10);
	}

	@Test
	void valueOnALiveFollowsWithDefaultsAndConversion() {
		save("hosts=a,b").with(Values.class).start();
		Values values = this.app.context().getBean(Values.class);
		List<Object> changes = new CopyOnWriteArrayList<>();
		values.limit().onChange((before, after) -> changes.add(before + " " + after));
		assertThat(List.of(values.limit().get(), values.hosts().get(), values.doubled().get())).containsExactly(10,
				List.of("a", "b"), 20);
		assertThat(values.timeout().get()).isNull();
		assertThat(save("hosts=c", "limit=10", "timeout=2s").reload().restartRequired()).isEmpty();
		assertThat(this.app.problems(save("hosts=c", "limit=x").reload()))
			.containsExactly("application.properties:2:7: limit needs a whole number, but is \"x\"");
		save("hosts=c", "limit=3", "timeout=2s").reload();
		assertThat(List.of(values.limit().get(), values.hosts().get(), values.doubled().get(), values.timeout().get()))
			.containsExactly(3, List.of("c"), 6, Duration.ofSeconds(2));
		await().untilAsserted(() -> assertThat(changes).containsExactly("10 3"));
	}

	@Test
	void mapDoesNotRunAgainForAnEqualInput() {
		this.app.shop("greeting = 'Hi'").start();
		List<String> log = new ArrayList<>();
		Live<Boolean> derived = this.app.live().map((shop) -> new String(shop.greeting())).map(log::add);
		this.app.shop("greeting = 'Hi'", "max-items = 2").reload();
		assertThat(derived.get()).isTrue();
		assertThat(log).containsExactly("Hi");
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	@EnableConfigurationProperties(Rule.class)
	record Rules(Live<Rule> rule) {
	}

	@ConfigurationProperties("rule")
	public static class Rule {

		@Autowired
		Live<Shop> shop;

		private int size;

		public void setSize(int size) {
			this.size = size;
		}

		@PostConstruct
		void check() {
			Assert.isTrue(this.size <= this.shop.get().maxItems(), "too large");
		}

	}

	record Values(@Value("${limit:10}") Live<Integer> limit, @Value("${hosts}") Live<List<String>> hosts,
			@Value("#{2 * ${limit:10}}") Live<Integer> doubled, @Value("${timeout:#{null}}") Live<Duration> timeout) {
	}

}
