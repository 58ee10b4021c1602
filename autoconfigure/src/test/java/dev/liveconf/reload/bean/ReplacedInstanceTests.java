package dev.liveconf.reload.bean;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * What an instance is owed after another has taken its place.
 */
class ReplacedInstanceTests {

	private static final List<WeakReference<Object>> created = new CopyOnWriteArrayList<>();

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeEach
	void reset() {
		created.clear();
	}

	@Test
	void everyReplacedInstanceIsCollected() {
		start(Counted.class);
		for (int i = 2; i <= 20; i++) {
			edit(i);
		}
		await().untilAsserted(() -> {
			System.gc();
			assertThat(created).hasSize(20).filteredOn((instance) -> instance.get() != null).hasSize(1);
		});
	}

	private void start(Class<?>... sources) {
		this.app.write("application.properties", "v=1").with(sources).start("--liveconf.close-delay=0");
	}

	private ReloadResult edit(Object value) {
		return this.app.write("application.properties", "v=" + value).reload();
	}

	@Reloadable
	static class Counted {

		Counted(@Value("${v}") int value) {
			created.add(new WeakReference<>(this));
		}

	}

}
