package dev.liveconf.reload.rollout;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.Live;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class RollbackTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@ParameterizedTest
	@ValueSource(strings = { "toml", "properties", "yaml", "ini" })
	void eachRetainedGenerationComesBackWithItsFingerprintAndReadsNoFile(String format) {
		List<String> fingerprints = new ArrayList<>();
		String separator = format.equals("yaml") ? ": " : " = ";
		for (String items : List.of("1", "22", "3", "2222")) {
			this.app.write("application." + format, "shop.timeout" + separator + "5\nshop.max-items" + separator + items
					+ "\nother" + separator + items.length());
			fingerprints.add((fingerprints.isEmpty() ? this.app.start() : reloaded()).fingerprint());
		}
		this.app.delete("application." + format);
		System.gc();
		for (int generation : List.of(2, 1, 3, 4)) {
			assertThat(this.app.config().rollback(generation).status()).isEqualTo(ReloadResult.Status.APPLIED);
			assertThat(this.app.fingerprint()).isEqualTo(fingerprints.get(generation - 1));
		}
		assertThat(this.app.config().snapshot().generation()).isEqualTo(8);
		assertThat(this.app.property("shop.max-items")).isEqualTo("2222");
		assertThat(this.app.path("application." + format)).doesNotExist();
	}

	private TestApp reloaded() {
		this.app.reload();
		return this.app;
	}

	@Test
	void watcherLeavesARollbackAloneUntilTheFilesChange(CapturedOutput output) {
		this.app.shop("max-items = 1").watching().start("--liveconf.watch.interval=20ms").shop("max-items = 2");
		await().until(() -> this.app.shop().maxItems() == 2);
		assertThat(this.app.config().checkRollback(1).changes()).hasSize(1);
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
		this.app.config().rollback(1);
		this.app.shop("max-items = 2");
		await().during(Duration.ofMillis(500)).until(() -> this.app.shop().maxItems() == 1);
		assertThat(output).contains("Rolled back to the values of generation 1: generation 3, ",
				". The files differ from what runs, and a restart would read the files.");
		this.app.shop("max-items = 3");
		await().until(() -> this.app.shop().maxItems() == 3 && this.app.components().status().rolledBack() == null);
	}

	@Test
	void reloadOrGoingForwardEndsTheDifferenceFromTheFiles() {
		this.app.shop("max-items = 1").start().shop("max-items = 2").reload();
		ConfigStatus status = this.app.components().status();
		this.app.config().rollback(1);
		this.app.config().rollback(2);
		assertThat(status.rolledBack()).isNull();
		this.app.config().rollback(1);
		assertThat(status.rolledBack()).isNotNull();
		assertThat(this.app.reload().changes()).extracting(ConfigChange::to).containsExactly("2");
		assertThat(status.rolledBack()).isNull();
	}

	@Test
	void overrideThatWasClosedComesBackOnlyUntilTheNextReload() {
		this.app.shop("max-items = 1").start().config().override(Map.of("shop.max-items", 5)).close();
		this.app.config().rollback(2);
		assertThat(this.app.shop().maxItems()).isEqualTo(5);
		assertThat(reloaded().shop().maxItems()).isEqualTo(1);
	}

	@Test
	void beanMayRefuseARollback() {
		this.app.shop("max-items = 1").with(Shop.Enabled.class, OnlyUp.class).start().shop("max-items = 2").reload();
		assertThat(this.app.problems(this.app.config().rollback(1))).singleElement()
			.asString()
			.startsWith("application.toml:2:13: shop.max-items has changed, and ")
			.endsWith("refuses it: cannot shrink");
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
	}

	@Test
	void generationThatIsNotRetainedIsRefused() {
		this.app.start("--liveconf.history-size=2").shop("max-items = 2").reload();
		this.app.shop("max-items = 3").reload();
		assertThat(this.app.config().rollback(1).problems()).singleElement()
			.asString()
			.contains("generation 1 is no longer retained", "Choose one from 2 to 3.");
		assertThat(this.app.config().rollback(9).problems()).singleElement()
			.asString()
			.contains("generation 9 does not exist");
	}

	@Test
	void endpointRollsBackAndEveryOutputSaysSo() {
		Web web = Web.start(this.app.shop("max-items = 1").with(Web.WithShop.class), "servlet", false,
				"--management.endpoints.web.exposure.include=effectiveconfig,health",
				"--management.endpoint.effectiveconfig.access=unrestricted",
				"--management.endpoint.health.show-details=always");
		this.app.shop("max-items = 2").reload();
		assertThat(web.json(web.post("effectiveconfig", "{\"rollbackTo\": 1, \"dryRun\": true}"))
			.get("generation")
			.asInt()).isEqualTo(2);
		assertThat(web.post("effectiveconfig", "{\"rollbackTo\": 7}").statusCode()).isEqualTo(422);
		assertThat(web.json(web.post("effectiveconfig", "{\"rollbackTo\": 1}")).get("generation").asInt()).isEqualTo(3);
		JsonNode all = web.json("effectiveconfig");
		assertThat(all.get("history")
			.valueStream()
			.map((each) -> each.get("cause").asString() + each.path("restored").asString("")))
			.containsExactly("rollback1", "edit", "startup");
		assertThat(web.json("health").at("/components/liveconf/details/rolledBack")).isEqualTo(all.get("rolledBack"))
			.asString()
			.contains("a restart would read the files");
		assertThat(web.get("effectiveconfig", "Accept", "text/html").body()).contains("Rollback to generation 1",
				"a restart would read the files");
		MeterRegistry meters = this.app.context().getBean(MeterRegistry.class);
		assertThat(meters.get("liveconf.rolled.back").gauge().value()).isOne();
		assertThat(Stream.of("edit", "rollback", "failed-trial")
			.map((cause) -> meters.get("liveconf.changes").tag("cause", cause).functionCounter().count()))
			.containsExactly(1.0, 1.0, 0.0);
	}

	record OnlyUp(Live<Shop> shop) implements ReloadParticipant {

		@Override
		public Set<String> keys() {
			return Set.of("shop.max-items");
		}

		@Override
		public Runnable prepare(Binder next) {
			Assert.isTrue(next.bind("shop.max-items", Integer.class).get() > this.shop.get().maxItems(),
					"cannot shrink");
			return () -> {
			};
		}

	}

	@Test
	void valueStaysHiddenWhenItsPatternIsRolledBack() {
		this.app.write("application.properties", "pin=1")
			.start()
			.write("application.properties", "pin=1\nliveconf.secrets.patterns=pin")
			.reload();
		this.app.config().rollback(1);
		this.app.config().override(Map.of("other", 1));
		assertThat(this.app.components().status().snapshot().values().find("pin").shown()).isEqualTo("******");
	}

	@Test
	void goingBackBeforeAnOverrideIsReportedUntilThatIsClosed() {
		Subscription override = this.app.shop("max-items = 1").start().config().override(Map.of("shop.max-items", 5));
		assertThat(this.app.config().rollback(1).status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(this.app.components().status().rolledBack()).isNotNull();
		override.close();
		assertThat(this.app.components().status().rolledBack()).isNull();
	}

	@Test
	void refusedRollbackPromisesNoRetryAndRaisesNoAlarm() {
		this.app.shop("max-items = 1").with(Shop.Enabled.class, OnlyUp.class).start().shop("max-items = 2").reload();
		assertThat(this.app.config().rollback(1).problems()).singleElement().extracting(ConfigProblem::hint).isNull();
		assertThat(this.app.components().status().rejection()).isNull();
	}

}
