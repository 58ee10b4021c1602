package dev.liveconf.model.usage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.Disclosure;
import dev.liveconf.show.KeyRow;
import dev.liveconf.show.KeyRows;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.IntervalTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ReaderTests {

	private static final String PREFIX = ReaderTests.class.getName() + "$";

	private static final List<String> KEYS = List.of("live.only", "both.value", "both.schedule", "both.condition",
			"copied.name", "proxied.name", "fixed.name", "made.argument", "value.field", "value.default", "asked.name",
			"bound.name", "prototype.free", "prototype.held", "lazy.name", "base", "unread");

	@RegisterExtension
	final TestApp app = new TestApp();

	private final Map<String, String> file = new TreeMap<>();

	@BeforeEach
	void writeFile() {
		KEYS.forEach((key) -> this.file.put(key, "1"));
		this.file.put("both.built", "${base}");
		save().with(Readers.class);
	}

	static List<String> keys() {
		return KEYS;
	}

	@ParameterizedTest
	@MethodSource("keys")
	void reportEqualsWhatTheBeansHold(String key) {
		this.app.start();
		assertThat(held(key)).allMatch("1"::equals);
		this.file.put(key, "2");
		ReloadResult result = save().reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		List<String> held = held(key);
		assertThat(result.restartRequired().contains(key)).as("%s is held as %s", key, held)
			.isEqualTo(held.contains("1"));
		assertThat(held.isEmpty()).isEqualTo(key.equals("unread"));
	}

	/**
	 * Return the value that each reader of a key has now.
	 */
	private List<String> held(String key) {
		ConfigurableApplicationContext context = this.app.context();
		Handles handles = context.getBean(Handles.class);
		Mailer mailer = context.getBean(Mailer.class);
		return switch (key) {
			case "live.only" -> List.of(handles.only().get().only());
			case "both.value" -> List.of(handles.both().get().value(), mailer.from);
			case "both.schedule" -> List.of(handles.both().get().schedule(),
					"" + ((IntervalTask) context.getBean(ScheduledTaskHolder.class)
						.getScheduledTasks()
						.iterator()
						.next()
						.getTask()).getIntervalDuration().toHours());
			case "both.condition" ->
				List.of(handles.both().get().condition(), context.containsBean("feature") ? "1" : "2");
			case "copied.name" -> List.of(handles.copied().get().name(), mailer.copied.name());
			case "proxied.name" -> List.of(mailer.proxied.getName());
			case "fixed.name" -> List.of(context.getBean(Fixed.class).name());
			case "made.argument" -> List.of(handles.made().get().fromMethod);
			case "value.field" -> List.of(mailer.field);
			case "value.default" -> List.of(mailer.withDefault);
			case "asked.name", "bound.name" -> List.of(context.getBean(key.substring(0, 5), String.class));
			case "prototype.free" -> List.of(context.getBean(FreePrototype.class).name());
			case "prototype.held" -> List.of(context.getBean(HeldPrototype.class).name(), mailer.prototype.name());
			case "lazy.name" ->
				this.file.get(key).equals("1") ? List.of() : List.of(context.getBean(LazyBean.class).name());
			case "base" -> List.of(handles.both().get().built());
			default -> List.of();
		};
	}

	@Test
	void rowsAndTheLogNameEachReader(CapturedOutput output) {
		this.app.start();
		assertThat(readers("both.value")).containsExactly("Both true", "Mailer.from false");
		assertThat(readers("both.schedule")).containsExactly("Both true", "Mailer.send false");
		assertThat(readers("both.condition")).containsExactly("Both true", "the condition of Readers.feature false");
		assertThat(readers("copied.name")).containsExactly("Copied true", "Mailer.copied false");
		assertThat(readers("asked.name")).containsExactly("Readers.asked false");
		assertThat(readers("prototype.held")).containsExactly("HeldPrototype.name true", "Mailer false");
		assertThat(readers("base")).containsExactly("Both true");
		assertThat(rows().under("").stream().filter(KeyRow::live).map(KeyRow::name)).containsExactly("base",
				"both.built", "live.only", "prototype.free", "proxied.name");
		this.file.putAll(Map.of("both.value", "2", "copied.name", "2", "unread", "2"));
		save().reload();
		assertThat(output.toString().replace(PREFIX, "").replaceAll("v1:\\w+", "v1")).contains(": generation 2, v1.\n",
				"Rebuilt: Both (prefix 'both'), Copied (prefix 'copied').\n", "No known reader: unread.\n",
				"Restart required: both.value. The old value stays in Mailer.from, which read it when it was created."
						+ " Add @Reloadable to its class.\n",
				"Restart required: copied.name. The old value stays in Mailer.copied, which read it when it was created."
						+ " Inject Live<Copied>, and call get() at each use.\n");
	}

	@Test
	void readerIsStaleOnlyWhileItHoldsAnotherValue() {
		this.app.start();
		this.file.put("lazy.name", "2");
		this.file.remove("value.default");
		assertThat(save().reload().restartRequired()).isEmpty();
		assertThat(this.app.context().getBean(LazyBean.class).name()).isEqualTo("2");
		this.file.put("lazy.name", "1");
		assertThat(save().reload().restartRequired()).containsExactly("lazy.name");
		this.file.put("lazy.name", "2");
		assertThat(save().reload().restartRequired()).isEmpty();
	}

	@Test
	void anotherTextOfTheSameValueIsNoChange() {
		this.app.write("application.properties", "wait=60s\npool.wait=60s\nflag=false").with(Converting.class).start();
		assertThat(this.app.write("application.properties", "wait=1m\npool.wait=1m\npool.size=4")
			.reload()
			.restartRequired()).isEmpty();
		assertThat(this.app.write("application.properties", "wait=2m\npool.wait=2m\npool.size=5\nflag=true")
			.reload()
			.restartRequired()).containsExactly("flag", "pool.size", "pool.wait", "wait");
	}

	@Test
	void keyThatOnlyStartupReadNeedsARestartButALoggerLevelDoesNot() {
		this.app.start();
		this.file.putAll(
				Map.of("spring.main.lazy-initialization", "false", "logging.level.example", "${live.only.level:warn}"));
		assertThat(save().reload().restartRequired()).containsExactly("spring.main.lazy-initialization");
	}

	@Test
	void explainKnowsTheReadersWithoutCreatingABean() {
		assertThat(Commands.run(this.app, "explain", "both.value").out().replace(PREFIX, "")).endsWith("""
				  read by    Both, which follows
				  read by    Mailer.from, once. Add @Reloadable to its class.
				""");
		assertThat(Commands.run(this.app, "explain", "copied.name", "--json")
			.out()
			.replace(PREFIX, "")
			.replaceAll("\\s", "")).contains(
					"\"readers\":[{\"name\":\"Copied\",\"follows\":true},{\"name\":\"Mailer.copied\",\"follows\":false}]");
	}

	@Test
	void startupNamesTheWatchedFilesAndAReloadOneThatIsGone(CapturedOutput output) {
		this.app.write("application.toml", "extra = 1").watching().start();
		assertThat(this.app.shorten(output))
			.containsPattern("Configuration fingerprint \\S+ \\(watching application.properties, application.toml\\)");
		this.app.delete("application.toml");
		await().untilAsserted(() -> assertThat(this.app.shorten(output)).contains(
				"Configuration accepted: 1 problem.\n\napplication.toml: warning: application.toml is gone, so its keys no longer apply"));
	}

	private List<String> readers(String key) {
		return rows().find(key)
			.readers()
			.stream()
			.map((reader) -> reader.name().replace(PREFIX, "") + " " + reader.follows())
			.toList();
	}

	private KeyRows rows() {
		ConfigStatus status = this.app.components().status();
		return status.rows(status.snapshot(), Disclosure.ALL);
	}

	private TestApp save() {
		return this.app.write("application.properties",
				this.file.entrySet().stream().map(Object::toString).collect(Collectors.joining("\n")));
	}

	@EnableScheduling
	@EnableConfigurationProperties({ Only.class, Both.class, Copied.class, Fixed.class, Proxied.class })
	@Import({ Handles.class, Mailer.class, FreePrototype.class, HeldPrototype.class, LazyBean.class })
	static class Readers {

		@Bean
		@ConditionalOnProperty(name = "both.condition", havingValue = "1")
		Object feature() {
			return new Object();
		}

		@Bean
		String asked(Environment environment) {
			return environment.getProperty("asked.name");
		}

		@Bean
		String bound(Environment environment) {
			return Binder.get(environment).bind("bound", Fixed.class).get().name();
		}

		@Bean
		@ConfigurationProperties("made")
		Made made(Environment environment) {
			Made made = new Made();
			made.fromMethod = environment.getProperty("made.argument");
			return made;
		}

	}

	@EnableConfigurationProperties(Pool.class)
	record Converting(@Value("${wait}") Duration pause, Pool pool) {

		@Bean
		@ConditionalOnBooleanProperty("flag")
		static Object flagged() {
			return new Object();
		}

	}

	@ConfigurationProperties("pool")
	record Pool(@DefaultValue("4") int size,
			@org.springframework.boot.context.properties.bind.Name("wait") Duration pause) {
	}

	record Handles(Live<Only> only, Live<Both> both, Live<Copied> copied, Live<Made> made) {
	}

	@ConfigurationProperties("live")
	record Only(String only) {
	}

	@ConfigurationProperties("both")
	record Both(String value, String schedule, String condition, String built) {
	}

	@ConfigurationProperties("copied")
	record Copied(String name) {
	}

	@ConfigurationProperties("fixed")
	record Fixed(String name) {
	}

	@Reloadable
	@ConfigurationProperties("proxied")
	static class Proxied {

		private final String name;

		Proxied(String name) {
			this.name = name;
		}

		String getName() {
			return this.name;
		}

	}

	static class Made {

		String fromMethod;

	}

	static class Mailer {

		final String from;

		@Value("${value.field}")
		String field;

		@Value("${value.default:1}")
		String withDefault;

		@Autowired
		Copied copied;

		@Autowired
		Proxied proxied;

		@Autowired
		HeldPrototype prototype;

		Mailer(@Value("${both.value}") String from) {
			this.from = from;
		}

		@Scheduled(fixedDelayString = "${both.schedule}", timeUnit = TimeUnit.HOURS)
		void send() {
		}

	}

	@Scope("prototype")
	record FreePrototype(@Value("${prototype.free}") String name) {
	}

	@Scope("prototype")
	record HeldPrototype(@Value("${prototype.held}") String name) {
	}

	@Lazy
	record LazyBean(@Value("${lazy.name}") String name) {
	}

}
