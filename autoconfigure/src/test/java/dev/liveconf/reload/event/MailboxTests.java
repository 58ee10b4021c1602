package dev.liveconf.reload.event;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class MailboxTests {

	@Test
	void listenerThatIsFarBehindMissesTheOldestCalls(CapturedOutput output) {
		List<Runnable> threads = new ArrayList<>();
		List<Integer> delivered = new ArrayList<>();
		Mailbox mailbox = new Mailbox(threads::add, Runnable::run);
		IntStream.range(0, 1500).forEach((i) -> mailbox.post(() -> delivered.add(i), new Deliveries()));
		assertThat(threads).hasSize(1);
		threads.get(0).run();
		assertThat(delivered).hasSize(1001).startsWith(0, 500, 501).endsWith(1499);
		assertThat(output)
			.containsOnlyOnce("A configuration listener is 1000 reloads behind, and will miss the oldest");
	}

}
