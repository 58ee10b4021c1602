package dev.liveconf.reload.live;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A look-up by name may find another entry than the one that the binder takes.
 */
class LookUpByNameTests {

	private static final String READ = "${hosts:-} ${maxItems:-}";

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			hosts[0]=a | hosts=p,q | hosts=p,q,r | p,q,r - | hosts
			hosts[0]=a | other=1 | hosts=p | p - | hosts
			hosts[0]=a | hosts=p | ; | - - | hosts
			other=1 | max-items=1 | maxItems=1 | - 1 | max-items
			other=1 | maxItems=1 | max-items=1 | - - | max-items
			max-items=1 | maxItems=5 | maxItems=6 | - 6 | max-items
			other=1 | max-items=1;maxItems=5 | max-items=1;maxItems=6 | - 6 | max-items
			""")
	void readersGetWhatAColdStartWouldOrAreReported(String higher, String before, String after, String expected,
			String stale) {
		this.app.write("application-default.properties", higher);
		Readers readers = save(before).with(Readers.class, Beans.class).start().context().getBean(Readers.class);
		ReloadResult result = save(after).reload();
		assertThat(List.of(readers.value().get(), readers.bean().get())).containsOnly(expected);
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.restartRequired()).containsExactly(stale);
		assertThat(save(before).reload().restartRequired()).isEmpty();
		assertThat(save(after).start().context().getBean(Readers.class).plain()).isEqualTo(expected);
	}

	@Test
	void variableComesToLightBetweenTwoLinesThatLose() {
		this.app.write("application-default.properties", "max-items=3")
			.write("lower.env", "MAXITEMS=2")
			.write("lowest.yaml", "maxItems: 3")
			.write("application.yaml", "spring.config.import: lowest.yaml,lower.env");
		Readers readers = save("maxItems=3").with(Readers.class, Beans.class).start().context().getBean(Readers.class);
		assertThat(readers.value().get()).isEqualTo("- 3");
		save("").reload();
		assertThat(readers.value().get()).isEqualTo("- 2");
	}

	@Test
	void spellingThatNobodyAsksForChangesNothing() {
		save("hosts=a;maxSize=1").with(Readers.class, Beans.class).start();
		assertThat(save("Hosts=a;max-size=1").reload().status()).isEqualTo(ReloadResult.Status.UNCHANGED);
	}

	@Test
	void mapFollowsEachOfTwoSpellingsInOneFile() {
		Tagged tagged = save("item.tags.aB=1;item.tags.ab=2").with(Tagged.class)
			.start()
			.context()
			.getBean(Tagged.class);
		save("item.tags.aB=1;item.tags.ab=3").reload();
		assertThat(tagged.item().get()).isEqualTo(this.app.start().context().getBean(Item.class));
		assertThat(tagged.item().get().tags()).containsEntry("ab", "3");
	}

	private TestApp save(String lines) {
		return this.app.write("application.properties", lines.replace(';', '\n'));
	}

	record Readers(@Value(READ) String plain, @Value(READ) Live<String> value, Supplier<String> bean) {
	}

	static class Beans {

		@Bean
		@Reloadable
		Supplier<String> bean(@Value(READ) String text) {
			return () -> text;
		}

	}

	@ConfigurationProperties("item")
	record Item(Map<String, String> tags) {
	}

	@EnableConfigurationProperties(Item.class)
	record Tagged(Live<Item> item) {
	}

}
