package dev.liveconf.reload.rollout;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import dev.liveconf.ReloadResult;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class SpreadTests {

	private static final int FLEET = 10_000;

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void newerEditReplacesAWaitingOneAndKeepsItsTime() {
		Instant until = startAndEdit("1h").until();
		assertThat(Duration.between(Instant.now(), until)).isCloseTo(Spread.shareOf(Duration.ofHours(1), "a"),
				Duration.ofMinutes(1));
		this.app.shop("max-items = 3");
		await().until(() -> waiting().changes().get(0).to().equals("3"));
		assertThat(waiting().until()).isEqualTo(until);
		assertThat(this.app.shop().maxItems()).isOne();
	}

	@Test
	void undoingTheEditCancelsItAndReloadDoesNotWait() {
		startAndEdit("1h");
		this.app.shop("max-items = 1");
		await().until(() -> waiting() == null);
		this.app.shop("max-items = 4");
		await().until(() -> waiting() != null);
		assertThat(this.app.reload().status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(waiting()).isNull();
	}

	@Test
	void invalidEditIsRejectedAtOnceAndTheValidOneBeforeItStillHasItsTurn(CapturedOutput output) {
		startAndEdit("3s");
		this.app.shop("max-items = 0");
		await().until(() -> this.app.components().status().rejection() != null);
		assertThat(this.app.shop().maxItems()).isOne();
		await().until(() -> this.app.shop().maxItems() == 2);
		assertThat(this.app.components().status().rejection()).isNotNull();
		this.app.shop("max-items = 5");
		await().until(() -> waiting() != null);
		assertThat(output.toString()).containsOnlyOnce("Reload rejected")
			.contains("Waiting: shop.max-items. The edit is valid, and this instance takes it at ");
	}

	@Test
	void idIsNoPartOfTheFingerprint() {
		assertThat(this.app.start("--liveconf.rollout.id=a").fingerprint())
			.isEqualTo(this.app.start("--liveconf.rollout.id=b").fingerprint());
	}

	/**
	 * Each row of the docs has a spread, the time that an instance stays unhealthy, the
	 * mean and the bound of the peak.
	 */
	@Test
	void simulatedFleetsStayWithinTheDocumentedFigures() throws IOException {
		List<MatchResult> rows = Pattern.compile("(?m)^\\| (\\d+) min \\| (\\d+) s \\| ([\\d,]+) .*\\| ([\\d,]+) \\|$")
			.matcher(Files.readString(Path.of("../docs/fleets.md")))
			.results()
			.toList();
		assertThat(rows).hasSize(4);
		Random random = new Random(17);
		for (MatchResult row : rows) {
			Duration spread = Duration.ofMinutes(Long.parseLong(row.group(1)));
			long unhealthy = 1000 * Long.parseLong(row.group(2));
			double mean = Double.parseDouble(row.group(3).replace(",", ""));
			for (int fleet = 0; fleet < 5; fleet++) {
				String prefix = "shop-" + Integer.toHexString(random.nextInt()) + "-";
				long[] starts = IntStream.range(0, FLEET)
					.mapToLong((i) -> Spread.shareOf(spread, prefix + i + ":1").toMillis())
					.sorted()
					.toArray();
				IntSummaryStatistics atOnce = new IntSummaryStatistics();
				for (int last = 0, first = 0; last < FLEET; last++) {
					while (starts[first] + unhealthy <= starts[last]) {
						first++;
					}
					atOnce.accept(last - first + 1);
				}
				assertThat(atOnce.getAverage()).isCloseTo(mean, withinPercentage(12));
				assertThat(atOnce.getMax()).isLessThanOrEqualTo(Integer.parseInt(row.group(4).replace(",", "")));
			}
		}
	}

	private Spread.Waiting startAndEdit(String spread) {
		this.app.shop("max-items = 1")
			.watching()
			.start("--liveconf.rollout.spread=" + spread, "--liveconf.rollout.id=a")
			.shop("max-items = 2");
		return await().pollInterval(Duration.ofMillis(10)).until(this::waiting, Objects::nonNull);
	}

	private Spread.Waiting waiting() {
		return this.app.components().status().waiting();
	}

}
