package dev.liveconf.reload.event;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import dev.liveconf.ConfigRejectedEvent;
import dev.liveconf.ConfigReloadedEvent;
import dev.liveconf.Live;
import dev.liveconf.Subscription;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ListenerTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	private final List<String> calls = new CopyOnWriteArrayList<>();

	@Test
	void listenerGetsOldAndNewAfterTheCommitUntilClosed() {
		Subscription subscription = this.app.start()
			.live()
			.onChange((old, now) -> this.calls
				.add(old.maxItems() + ">" + now.maxItems() + "=" + this.app.property("shop.max-items")));
		set(1);
		this.app.write("application.ini", "unrelated = 1").reload();
		set(0);
		set(2);
		subscription.close();
		set(3);
		assertThat(this.calls).containsExactly("10>1=1", "1>2=2");
	}

	@Test
	void listenersThatThrowBlockOrReloadHarmNoOther(CapturedOutput output) {
		Live<Shop> live = this.app.start().live();
		CompletableFuture<Void> gate = new CompletableFuture<>();
		List<Integer> late = new CopyOnWriteArrayList<>();
		live.onChange((old, now) -> {
			throw new AssertionError("listener " + now.maxItems());
		});
		live.onChange((old, now) -> {
			gate.join();
			late.add(now.maxItems());
		});
		live.onChange((old, now) -> this.app.config().override(Map.of("other", now.maxItems())));
		live.onChange((old, now) -> this.calls.add("" + now.maxItems()));
		IntStream.rangeClosed(1, 3).forEach(this::set);
		await().untilAsserted(() -> assertThat(this.calls).containsExactly("1", "2", "3"));
		await().until(() -> "3".equals(this.app.property("other")) && output.getOut().contains("listener 3"));
		gate.complete(null);
		await().untilAsserted(() -> assertThat(late).containsExactly(1, 2, 3));
	}

	@Test
	void eventsReachEachListenerInOrderWhateverTheOthersDo() {
		Events events = this.app.with(Shop.Enabled.class, Events.class).start().context().getBean(Events.class);
		set(1);
		set(0);
		this.app.config().check();
		set(2);
		await().untilAsserted(() -> assertThat(events.seen).containsExactly("generation 2 has 1",
				"rejected shop.max-items", "generation 3 has 2"));
		events.gate.complete(null);
	}

	@Test
	void derivedValueIsRebuiltOnlyWhenItsTypeChanges() {
		AtomicInteger builds = new AtomicInteger();
		Live<String> derived = this.app.start()
			.live()
			.map((shop) -> builds.incrementAndGet() + ":" + 100 / (shop.maxItems() - 3));
		Live<Boolean> chained = derived.map((text) -> text.contains("-"));
		chained.onChange((old, now) -> this.calls.add(old + ">" + now));
		this.app.write("application.ini", "unrelated = 1").reload();
		assertThat(derived.get()).isEqualTo("1:14");
		set(1);
		set(2);
		assertThat(derived.get()).isEqualTo("3:-100");
		set(3);
		assertThat(derived.get()).as("the last value stays if the function throws").isEqualTo("3:-100");
		assertThat(this.calls).containsExactly("false>true");
	}

	@Test
	void listenerThatClosesTheContextIsNotLeftInterrupted() {
		this.app.start().live().onChange((old, now) -> {
			this.app.context().close();
			this.calls.add("interrupted " + Thread.currentThread().isInterrupted());
		});
		set(1);
		await().untilAsserted(() -> assertThat(this.calls).containsExactly("interrupted false"));
	}

	@Test
	void constantMapsAndNeverChanges() {
		assertThat(Live.of("text").map(String::length).get()).isEqualTo(4);
	}

	private void set(int maxItems) {
		this.app.shop("max-items = " + maxItems).reload();
	}

	static class Events {

		final List<String> seen = new CopyOnWriteArrayList<>();

		final CompletableFuture<Void> gate = new CompletableFuture<>();

		@Order(1)
		@EventListener
		void fail(ConfigReloadedEvent event) {
			throw new IllegalStateException();
		}

		@Order(2)
		@EventListener
		void block(ConfigReloadedEvent event) {
			this.gate.join();
		}

		@Order(3)
		@EventListener({ ConfigReloadedEvent.class, ConfigRejectedEvent.class })
		void note(ApplicationEvent event) {
			this.seen.add((event instanceof ConfigReloadedEvent reloaded)
					? "generation " + reloaded.snapshot().generation() + " has "
							+ reloaded.snapshot().get(Shop.class).maxItems()
					: "rejected " + ((ConfigRejectedEvent) event).result().problems().get(0).key());
		}

	}

}
