package dev.liveconf.reload.coordinator;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.SmartLifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@Tag("slow")
class ShutdownDuringCommitTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(SlowStep.class);

	@ParameterizedTest
	@CsvSource({ "2000, finished", "60000, interrupted" })
	void stepEndsBeforeTheBeansStop(long millis, String end) {
		this.app.write("application.properties", "millis=0")
			.start()
			.write("application.properties", "millis=" + millis);
		List<String> events = this.app.context().getBean(SlowStep.class).events;
		CompletableFuture.runAsync(this.app.config()::reload);
		await().until(() -> events.contains("begun"));
		this.app.context().close();
		assertThat(events).containsExactly("begun", end, "stopped");
	}

	static class SlowStep implements ReloadParticipant, SmartLifecycle {

		final List<String> events = new CopyOnWriteArrayList<>();

		@Override
		public Set<String> keys() {
			return Set.of("millis");
		}

		@Override
		public Runnable prepare(Binder next) {
			long millis = next.bind("millis", Long.class).get();
			return () -> {
				if (millis > 0) {
					work(millis);
				}
			};
		}

		private void work(long millis) {
			this.events.add("begun");
			try {
				Thread.sleep(millis);
				this.events.add("finished");
			}
			catch (InterruptedException ex) {
				this.events.add("interrupted");
			}
		}

		@Override
		public void start() {
		}

		@Override
		public void stop() {
			this.events.add("stopped");
		}

		@Override
		public boolean isRunning() {
			return !this.events.contains("stopped");
		}

	}

}
