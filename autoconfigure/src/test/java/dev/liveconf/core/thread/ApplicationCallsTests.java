package dev.liveconf.core.thread;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ApplicationCallsTests {

	private static final Duration ENOUGH = Duration.ofSeconds(10);

	@AutoClose
	private final ApplicationCalls calls = new ApplicationCalls(null);

	private final CompletableFuture<String> gate = new CompletableFuture<>();

	@AfterEach
	void openTheGate() {
		this.gate.complete("");
	}

	@Test
	void threadsThatAreLeftBehindAreBoundedForEachName(CapturedOutput output) {
		List<ApplicationCall> hung = Stream.generate(() -> this.calls.create("a check").start(this.gate::join))
			.limit(ApplicationCalls.MAX_LEFT_BEHIND)
			.toList();
		hung.forEach(ApplicationCall::leaveBehind);
		for (int i = 0; i < 2; i++) {
			assertThat(this.calls.create("a check").start(Thread::yield).failure())
				.isInstanceOf(RejectedExecutionException.class);
		}
		assertThat(output)
			.containsOnlyOnce("32 threads still hang in a check, so no more are started for that until one returns.");
		assertThat(succeeds("a rollback")).isTrue();
		this.gate.complete("");
		await().until(() -> succeeds("a check"));
	}

	private boolean succeeds(String name) {
		ApplicationCall call = this.calls.create(name).start(Thread::yield);
		return call.await(ENOUGH) && call.failure() == null;
	}

	@Test
	void cancelledCallIsInterruptedAndMakesNoFurtherCall() {
		AtomicBoolean interrupted = new AtomicBoolean();
		ApplicationCall call = this.calls.create("a reload").start(() -> {
			this.calls.call("the first bean", this.gate::join);
			interrupted.set(Thread.currentThread().isInterrupted());
			this.calls.call("the second bean", () -> "built");
		});
		await().until(() -> call.whereItIs().equals("the first bean"));
		call.cancel();
		assertThat(call.await(Duration.ofMillis(50))).isFalse();
		this.gate.complete("");
		assertThat(call.await(ENOUGH)).isTrue();
		assertThat(interrupted).isTrue();
		assertThat(call.failure()).isInstanceOf(CancellationException.class);
	}

	@Test
	void callersThreadKeepsOnlyItsOwnInterrupt() {
		ApplicationCall call = this.calls.create("a reload");
		call.run(call::cancel);
		assertThat(Thread.interrupted()).isFalse();
		Thread.currentThread().interrupt();
		assertThat(this.calls.create("a step").start(this.gate::join).await(Duration.ofMillis(20))).isFalse();
		assertThat(Thread.interrupted()).isTrue();
	}

}
