package dev.liveconf.reload.coordinator;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class ConvergenceTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Shop.Enabled.class, Backend.class);

	@Test
	void fileThatWasRejectedBecauseOfAnOverrideAppliesWhenThatIsClosed() {
		Subscription override = this.app.shop("max-items = 1")
			.watching()
			.start()
			.config()
			.override(Map.of("limit", "5"));
		this.app.shop("max-items = 9");
		await().until(() -> this.app.components().status().rejection() != null);
		override.close();
		await().until(() -> this.app.shop().maxItems() == 9 && this.app.components().status().rejection() == null);
	}

	@Test
	void overrideThatIsClosedWhileABackendIsDownEndsWhenItIsBack() {
		Subscription override = this.app.shop("max-items = 1").start().config().override(Map.of("shop.max-items", 5));
		backend().down = true;
		override.close();
		assertThat(this.app.shop().maxItems()).isEqualTo(5);
		assertThat(this.app.components().status().rejection()).isNotNull();
		backend().down = false;
		await().until(() -> this.app.shop().maxItems() == 1 && this.app.components().status().rejection() == null);
	}

	@Test
	void rollbackThatChangesNothingKeepsTheRetries() {
		this.app.shop("max-items = 1").watching().start();
		backend().down = true;
		this.app.shop("max-items = 2");
		await().until(() -> this.app.components().status().rejection() != null);
		assertThat(this.app.config().rollback(1).status()).isEqualTo(ReloadResult.Status.UNCHANGED);
		backend().down = false;
		await().until(() -> this.app.shop().maxItems() == 2 && this.app.components().status().rolledBack() == null);
	}

	@Test
	void rollbackToAClosedOverrideIsReported() {
		this.app.shop("max-items = 1").start().config().override(Map.of("shop.max-items", 99)).close();
		this.app.config().rollback(2);
		assertThat(this.app.shop().maxItems()).isEqualTo(99);
		assertThat(this.app.components().status().rolledBack()).isNotNull();
	}

	@Test
	void fingerprintChoosesTheNewestGenerationThatHasIt() {
		String first = this.app.shop("max-items = 1").start().fingerprint();
		for (int items : List.of(2, 1, 3)) {
			this.app.shop("max-items = " + items).reload();
		}
		assertThat(this.app.config().rollback("v1:").problems()).singleElement()
			.asString()
			.contains("no retained generation has the fingerprint v1:", "Choose one of " + first.substring(0, 9));
		assertThat(this.app.config().rollback(first.substring(0, 9)).status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(this.app.fingerprint()).isEqualTo(first);
		assertThat(this.app.components().status().rolledBack().restored()).isEqualTo(3);
	}

	@Test
	void startThatTwoFingerprintsShareIsRefused() {
		Set<String> starts = new HashSet<>();
		this.app.shop("max-items = 1").start();
		for (int items = 2; starts.add(this.app.fingerprint().substring(0, 4)); items++) {
			this.app.shop("max-items = " + items).reload();
		}
		assertThat(this.app.config().rollback(this.app.fingerprint().substring(0, 4)).problems()).singleElement()
			.asString()
			.startsWith("more than one retained fingerprint starts with");
	}

	private Backend backend() {
		return this.app.context().getBean(Backend.class);
	}

	static class Backend implements ReloadParticipant {

		volatile boolean down;

		@Override
		public Set<String> keys() {
			return Set.of("shop.max-items", "limit");
		}

		@Override
		public Runnable prepare(Binder next) {
			Assert.state(!this.down, "connection refused");
			Assert.isTrue(
					next.bind("shop.max-items", Integer.class).get() <= next.bind("limit", Integer.class).orElse(100),
					"too many");
			return () -> {
			};
		}

	}

}
