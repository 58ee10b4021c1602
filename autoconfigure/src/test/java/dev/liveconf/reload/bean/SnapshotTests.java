package dev.liveconf.reload.bean;

import java.util.function.IntSupplier;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class SnapshotTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void beansOfOneSnapshotBelongTogetherUnderConstantEdits() throws Exception {
		LiveConfig config = save(0).with(Beans.class).start("--liveconf.close-delay=0").config();
		try (Traffic traffic = new Traffic(() -> {
			ConfigSnapshot snapshot = config.snapshot();
			int price = snapshot.get(Price.class).cents();
			Thread.yield();
			Assert.state(snapshot.get(IntSupplier.class).getAsInt() == price, "two generations");
			return "" + price;
		})) {
			for (int i = 1; i <= 30; i++) {
				assertThat(save(i).reload().restartRequired()).isEmpty();
				traffic.awaitAnswer("" + i);
			}
		}
	}

	@Test
	void snapshotKeepsItsBeanAndCreatesALazyOne() {
		ConfigSnapshot first = save(1).with(Beans.class)
			.start("--spring.main.lazy-initialization=true")
			.config()
			.snapshot();
		assertThat(first.get(Price.class).cents()).isEqualTo(1);
		save(2).reload();
		assertThat(first.get(Price.class).cents()).isEqualTo(1);
		assertThat(this.app.config().snapshot().get(Price.class).cents()).isEqualTo(2);
		assertThatIllegalArgumentException().isThrownBy(() -> first.get(Runnable.class))
			.withMessage(
					"java.lang.Runnable is not the type of exactly one @ConfigurationProperties bean, or of one @Reloadable bean");
	}

	private TestApp save(int cents) {
		return this.app.write("application.properties", "cents=" + cents);
	}

	static class Beans {

		@Bean
		@Reloadable
		Price price(@Value("${cents}") int cents) {
			return new Price(cents);
		}

		@Bean
		@Reloadable
		IntSupplier invoice(@Value("${cents}") int cents) {
			return () -> cents;
		}

	}

	record Price(int cents) {
	}

}
