package dev.liveconf.reload.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.PropertySource;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class WatcherTests {

	/**
	 * So long that only a file event can explain a reload.
	 */
	private static final String NO_POLLING = "--liveconf.watch.interval=1h";

	private static final String QUICK = "--liveconf.watch.quiet-period=20ms";

	@RegisterExtension
	final TestApp app = new TestApp().watching();

	static Stream<Named<Save>> saves() {
		return Stream.of(Named.of("in place", Files::writeString), Named.of("write and rename", (file, text) -> {
			Files.move(Files.writeString(file.resolveSibling("new.tmp"), text), file, StandardCopyOption.ATOMIC_MOVE);
		}), Named.of("delete and recreate", (file, text) -> {
			Files.delete(file);
			Files.writeString(file, text);
		}), Named.of("same size and time", (file, text) -> {
			FileTime time = Files.getLastModifiedTime(file);
			Files.setLastModifiedTime(Files.writeString(file, text), time);
		}), Named.of("replaced directory", (file, text) -> {
			Path fresh = Files.createTempDirectory(file.getParent().getParent(), "new");
			Files.writeString(fresh.resolve(file.getFileName()), text);
			Files.move(file.getParent(), Path.of(fresh + ".old"));
			Files.move(fresh, file.getParent());
		}), Named.of("target of a link", (file, text) -> {
			Path target = Files.writeString(
					Files.createDirectories(file.getParent().resolveSibling("elsewhere")).resolve("real"), text);
			if (!Files.isSymbolicLink(file)) {
				Files.move(Files.createSymbolicLink(file.resolveSibling("link"), target), file,
						StandardCopyOption.ATOMIC_MOVE);
			}
		}));
	}

	@ParameterizedTest
	@MethodSource("saves")
	void seesEachWayOfSavingAgainAndAgain(Save save) throws IOException {
		this.app.write("conf/application.yaml", "shop.max-items: 9")
			.start(NO_POLLING, QUICK, "--spring.config.location={dir}/conf/");
		for (int i = 1; i <= 4; i++) {
			save.to(this.app.path("conf/application.yaml"), "shop.max-items: " + i);
			awaitMaxItems(i);
		}
		assertThat(this.app.config().snapshot().generation()).isEqualTo(5);
	}

	@Test
	void pollsWhereThereAreNoEvents() {
		this.app.shop("max-items = 1").start("--liveconf.watch.enabled=false");
		ConfigWatcher watcher = new ConfigWatcher(this.app.components().watchedConfig(), new WatchSettings(true,
				Duration.ofMillis(30), Duration.ZERO, Duration.ofSeconds(5), Duration.ofHours(1)), null, false);
		watcher.start();
		try {
			for (int i = 2; i <= 4; i++) {
				this.app.shop("max-items = " + i);
				awaitMaxItems(i);
			}
		}
		finally {
			watcher.stop();
		}
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void kubernetesSwapsNeverMixTwoVersions(boolean tree) throws IOException {
		List<String> names = tree ? List.of("shop.max-items", "shop.greeting")
				: List.of("application.ini", "application.yaml");
		swap(names, tree, 1);
		for (String name : names) {
			Files.createSymbolicLink(this.app.path("mount/" + name), Path.of("..data", name));
		}
		this.app.start(NO_POLLING, "--liveconf.watch.quiet-period=0",
				"--spring.config.import=" + (tree ? "configtree:" : "") + "{dir}/mount/");
		List<Shop> seen = new CopyOnWriteArrayList<>();
		this.app.live().onChange((old, now) -> seen.add(now));
		for (int version = 2; version <= 300; version++) {
			swap(names, tree, version);
			if (version % 30 == 0) {
				awaitMaxItems(version);
			}
		}
		assertThat(seen).hasSizeGreaterThan(8).allMatch((shop) -> shop.greeting().equals("" + shop.maxItems()));
	}

	@Test
	void configTreeGainsChangesAndLosesFiles() {
		this.app.start(NO_POLLING, QUICK, "--liveconf.watch.grace-period=50ms",
				"--spring.config.import=optional:configtree:{dir}/secrets/");
		for (String pin : List.of("first", "rotated")) {
			this.app.write("secrets/shop/pin", pin + "\n");
			await().until(() -> Secret.of(pin).equals(this.app.shop().pin()));
		}
		this.app.delete("secrets/shop/pin");
		await().until(() -> this.app.shop().pin() == null);
	}

	@Test
	void absentProfileAndWildcardFilesArePickedUp() {
		this.app.start(NO_POLLING, QUICK, "--spring.profiles.active=prod",
				"--spring.config.additional-location=optional:file:{dir}/config/*/");
		this.app.write("application-prod.ini", "shop.max-items = 2");
		awaitMaxItems(2);
		this.app.write("config/team/application-prod.toml", "shop.max-items = 3");
		awaitMaxItems(3);
	}

	@Test
	void editDuringStartupIsNotMissed() {
		this.app.shop("max-items = 1")
			.customize((application) -> application.addInitializers((context) -> this.app.shop("max-items = 2")))
			.start(NO_POLLING);
		awaitMaxItems(2);
	}

	@Test
	void touchReloadsNothing() throws IOException {
		this.app.shop("max-items = 1").start(QUICK, "--liveconf.watch.interval=20ms");
		Files.setLastModifiedTime(this.app.path("application.toml"), FileTime.fromMillis(0));
		this.app.shop("max-items = 1");
		await().during(Duration.ofMillis(500))
			.until(() -> this.app.components().status().history().lastAttempt() == null);
	}

	@Test
	void saveThatRestoresTheSameBytesReloadsNothing() {
		this.app.shop("max-items = 1")
			.start(QUICK, "--liveconf.watch.interval=20ms", "--liveconf.watch.grace-period=1h");
		ReloadHistory history = this.app.components().status().history();
		this.app.write("application.toml", "");
		await().during(Duration.ofMillis(200)).until(() -> history.lastAttempt() == null);
		this.app.shop("max-items = 1");
		await().during(Duration.ofMillis(300)).until(() -> history.lastAttempt() == null);
	}

	@Test
	void busyLogFileNextDoorDelaysNothing() {
		this.app.shop("max-items = 1").start(NO_POLLING, "--liveconf.watch.quiet-period=300ms").shop("max-items = 2");
		await().pollInterval(Duration.ofMillis(2))
			.until(() -> this.app.write("application.log", "" + System.nanoTime()).shop().maxItems() == 2);
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void emptyOrMissingFileIsHeldForTheGracePeriod(boolean missing) {
		this.app.shop("max-items = 1")
			.start(QUICK, "--liveconf.watch.grace-period=1h", "--liveconf.watch.interval=20ms");
		(missing ? this.app.delete("application.toml") : this.app.write("application.toml", ""))
			.write("application.ini", "shop.url = u");
		await().during(Duration.ofMillis(500)).until(() -> this.app.config().snapshot().generation() == 1);
		this.app.shop("max-items = 2");
		awaitMaxItems(2);
		assertThat(this.app.config().snapshot().generation()).isEqualTo(2);
	}

	@Test
	void emptyFileIsBelievedInTheEnd() {
		this.app.shop("max-items = 1")
			.start(NO_POLLING, "--liveconf.watch.grace-period=200ms")
			.write("application.toml", "");
		awaitMaxItems(10);
	}

	@Test
	void brokenFileIsLoggedOnceAndTheStatusRecovers(CapturedOutput output) {
		this.app.shop("max-items = 1").start(QUICK, "--liveconf.watch.interval=20ms").shop("max-items = ");
		await().during(Duration.ofMillis(500))
			.until(() -> StringUtils.countOccurrencesOf(output.getOut(), "Reload rejected") == 1);
		this.app.shop("max-items = 1");
		await().until(
				() -> this.app.components().status().history().lastAttempt().status() == ReloadResult.Status.UNCHANGED
						&& output.getOut().contains("valid again"));
	}

	@Test
	void faultDoesNotEndTheWatcher(CapturedOutput output) {
		AtomicBoolean failing = new AtomicBoolean(true);
		this.app.start(QUICK, "--liveconf.watch.interval=20ms")
			.environment()
			.getPropertySources()
			.addLast(new PropertySource<>("faulty") {

				@Override
				public Object getProperty(String name) {
					if (failing.get()) {
						throw new InternalError("faulty source");
					}
					return null;
				}

			});
		this.app.shop("max-items = 2");
		await().until(() -> output.getOut().contains("faulty source"));
		failing.set(false);
		awaitMaxItems(2);
	}

	@Test
	void closingLeavesNoThread() {
		this.app.start(QUICK).live().onChange((old, now) -> LockSupport.park());
		this.app.shop("max-items = 2");
		awaitMaxItems(2);
		assertThat(threads()).contains("liveconf-watcher", "liveconf-events");
		this.app.context().close();
		await().untilAsserted(() -> assertThat(threads())
			.noneMatch((name) -> name.startsWith("liveconf") || name.startsWith("FileSystemWatch")));
	}

	@Test
	void pollsSpreadOutAndBackOff() {
		Duration interval = Duration.ofSeconds(30);
		assertThat(List.of(RemotePoller.delay(interval, 0, 0), RemotePoller.delay(interval, 0, 1),
				RemotePoller.delay(interval, 2, 0.5), RemotePoller.delay(interval, 99, 0.5)))
			.map((delay) -> Math.round(delay.toMillis() / 1000.0))
			.containsExactly(24L, 36L, 60L, 240L);
	}

	private static List<String> threads() {
		return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList();
	}

	/**
	 * Update a volume as the kubelet does.
	 */
	private void swap(List<String> names, boolean tree, int version) throws IOException {
		this.app.write("mount/..v" + version + "/" + names.get(0), (tree ? "" : "shop.max-items = ") + version);
		this.app.write("mount/..v" + version + "/" + names.get(1), (tree ? "" : "shop.greeting: ") + version);
		Files.move(Files.createSymbolicLink(this.app.path("mount/..data_tmp"), Path.of("..v" + version)),
				this.app.path("mount/..data"), StandardCopyOption.ATOMIC_MOVE);
		this.app.delete("mount/..v" + (version - 1));
	}

	private void awaitMaxItems(int expected) {
		await().pollInterval(Duration.ofMillis(10))
			.untilAsserted(() -> assertThat(this.app.shop().maxItems()).isEqualTo(expected));
	}

	interface Save {

		void to(Path file, String text) throws IOException;

	}

}
