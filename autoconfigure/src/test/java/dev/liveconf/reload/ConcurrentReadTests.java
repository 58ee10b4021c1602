package dev.liveconf.reload;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.logging.LoggingSystem;

import static org.assertj.core.api.Assertions.assertThat;

@Tag("slow")
class ConcurrentReadTests {

	private static final int RELOADS = 2000;

	@RegisterExtension
	final TestApp app = new TestApp();

	private volatile boolean done;

	@Test
	void readersSeeNoTornObjectMixedSnapshotOrThirdValue() throws Exception {
		write(1);
		this.app.with(Shop.Enabled.class, Enabled.class).start("--logging.level.dev.liveconf=warn");
		ExecutorService threads = Executors.newFixedThreadPool(4);
		try {
			List<Future<Integer>> readers = IntStream.range(0, 4).mapToObj((i) -> threads.submit(this::read)).toList();
			for (int generation = 2; generation <= RELOADS + 1; generation++) {
				write(generation);
				assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.APPLIED);
			}
			this.done = true;
			for (Future<Integer> reader : readers) {
				assertThat(reader.get()).as("generations seen").isGreaterThan(10);
			}
		}
		finally {
			this.done = true;
			threads.shutdownNow();
			LoggingSystem.get(getClass().getClassLoader()).setLogLevel("dev.liveconf", null);
		}
	}

	/**
	 * One key moves between two files, above a third that must never show through.
	 */
	private void write(int generation) {
		this.app.write("application.env", "MOVING=third").delete("application.yaml").delete("application.ini");
		this.app.write((generation % 2 == 0) ? "application.yaml" : "application.ini",
				"moving: v" + generation + "\ntwin.number: " + generation);
		this.app.shop("max-items = " + generation, "greeting = '" + generation + "'",
				"url = '${twin.number}/${shop.max-items}'");
	}

	private int read() {
		Live<Shop> live = this.app.live();
		LiveConfig config = this.app.config();
		long last = 0;
		int seen = 0;
		for (int round = 0; !this.done; round++) {
			Shop shop = live.get();
			ConfigSnapshot snapshot = config.snapshot();
			assertThat(shop.greeting()).isEqualTo("" + shop.maxItems());
			assertThat(snapshot.generation()).isGreaterThanOrEqualTo(Math.max(last, shop.maxItems()))
				.isEqualTo(snapshot.get(Shop.class).maxItems())
				.isEqualTo(snapshot.get(Twin.class).number());
			assertThat(this.app.property("moving")).startsWith("v");
			String[] url = this.app.property("shop.url").split("/");
			assertThat(url[0]).isEqualTo(url[1]);
			seen += (snapshot.generation() > last) ? 1 : 0;
			last = snapshot.generation();
			if (round % 8 == 0) {
				Thread.yield();
			}
		}
		return seen;
	}

	@ConfigurationProperties("twin")
	record Twin(int number) {

	}

	@EnableConfigurationProperties(Twin.class)
	static class Enabled {

	}

}
