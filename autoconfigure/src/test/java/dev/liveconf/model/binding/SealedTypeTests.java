package dev.liveconf.model.binding;

import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigFiles;
import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Secret;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.convert.converter.Converter;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;

class SealedTypeTests {

	private static final String ALL = """
			[files]
			main = { type = "LOCAL_DISK", path = "/data" }
			copies = [{ type = "memory" }, { type = "S3", bucket = "b", code = "canary" }, { type = "localDisk" }]
			named.a = { type = "mirror", of = [{ type = "memory" }, { type = "mirror", of = [{ type = "memory" }] }] }
			""";

	@RegisterExtension
	final TestApp app = new TestApp().with(Config.class);

	@Test
	void bindsAloneAndInListsAndMaps() {
		this.app.write("application.toml", ALL).start("--liveconf.strict=true");
		assertThat(files()).isEqualTo(new Storage(new LocalDisk("/data", 4),
				List.of(new Memory(), new S3("b", Secret.of("canary")), new LocalDisk(null, 4)),
				Map.of("a", new Mirror(List.of(new Memory(), new Mirror(List.of(new Memory())))))));
	}

	@Test
	void reloadGivesWhatAColdStartGives() {
		ReloadResult result = this.app.start().write("application.toml", ALL).reload();
		Storage reloaded = files();
		assertThat(result.problems()).isEmpty();
		assertThat(result.changes().toString()).contains("/data").doesNotContain("canary");
		this.app.start();
		assertThat(reloaded).isEqualTo(files());
	}

	@Test
	void variablesChooseAndFillASubtype() {
		this.app.write("application.toml", "files.main = { type = 'local-disk', path = '/data' }")
			.variable("FILES_MAIN_TYPE", "s3")
			.variable("FILES_MAIN_BUCKET", "b")
			.start("--liveconf.strict=true");
		assertThat(files().main()).isEqualTo(new S3("b", null));
	}

	@Test
	void itemTakesNothingFromTheListThatItReplaces() {
		this.app.write("application.toml",
				"files.copies = [{ type = 'local-disk', path = '/a' }]\non-profile.prod.files.copies = [{ type = 'local-disk' }]")
			.start("--spring.profiles.active=prod");
		assertThat(files().copies()).containsExactly(new LocalDisk(null, 4));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					files.main.type = 'memroy'           | 1:19: files.main.type needs one of local-disk, s3, memory, mirror, but is "memroy"
					files.main.path = 'a'                | 1:19: files.main.type needs one of local-disk, s3, memory, mirror, but is not set
					files.copies = [{ path = 'a' }]      | 1:26: files.copies[0].type needs one of local-disk, s3, memory, mirror, but is not set
					files.named.a.type = 'tape'          | 1:22: files.named.a.type needs one of local-disk, s3, memory, mirror, but is "tape"
					files.main = { type = 'local-disk', depth = 0 } | 1:45: files.main.depth must be at least 1, but is 0
					files.main = { type = 'memory', path = 'a' }    | 1:40: files.main.path is not a key of the type memory
					files.main = { type = 'local-disk', pth = 'a' } | 1:43: files.main.pth is not a known key
					""")
	void saysWhatIsWrong(String toml, String problem) {
		ReloadResult result = this.app.start("--liveconf.strict=true").write("application.toml", toml).reload();
		assertThat(this.app.problems(result)).containsExactly("application.toml:" + problem);
		assertThat(this.app.failure("--liveconf.strict=true")).contains(problem);
	}

	@Test
	void leavesASingleValueToTheApplicationsConverter() {
		this.app.with(Config.class, FromText.class)
			.write("application.toml", "files.main = '/a'\nfiles.copies = ['/b']")
			.start();
		assertThat(files()).isEqualTo(new Storage(new LocalDisk("/a", 1), List.of(new LocalDisk("/b", 1)), null));
	}

	@Test
	void javaBeanKeepsItsDefaultUnlessTheTypeChanges() {
		this.app.with(BeanConfig.class).write("application.toml", "lock.policy.tries = 3").start();
		Live<Lock> lock = this.app.context().getBean(BeanConfig.class).lock;
		assertThat(lock.get().getPolicy()).isInstanceOfSatisfying(Retry.class,
				(retry) -> assertThat(retry.tries).isEqualTo(3));
		assertThat(this.app.problems(this.app.write("application.toml", "lock.policy.code = 3").reload()))
			.contains("application.toml:1:20: lock.policy.code is not a key of the type retry");
		assertThat(this.app.write("application.toml", "lock.policy.type = 'fail'").reload().problems()).isEmpty();
		assertThat(lock.get().getPolicy()).isInstanceOf(Fail.class);
		this.app.write("application.toml", "lock.policy.type = 'retry'").reload();
		assertThat(lock.get().getPolicy()).isInstanceOfSatisfying(Retry.class,
				(retry) -> assertThat(retry.tries).isEqualTo(9));
	}

	@Test
	void commandsKnowTheSubtypes() {
		this.app.write("application.toml", ALL);
		assertThat(Commands.run(this.app, "options").out()).contains("files.main.type (String)",
				"One of local-disk, s3, memory, mirror.", "files.main.depth (Integer, default 4)",
				"Only for the type local-disk; must be at least 1.",
				"Each has a type: local-disk (path, depth), s3 (bucket, code), memory, mirror (of).");
		assertThat(Commands.run(this.app, "show").out()).doesNotContain("canary");
		assertThat(Commands.run(this.app, "check", "--strict").code()).isZero();
		assertThat(Commands.run(this.app, "init").out()).contains("type = \"local-disk\"");
		JsonNode main = new JsonMapper().readTree(Commands.run(this.app, "schema").out())
			.at("/properties/files/properties/main");
		assertThat(main.at("/properties/type").toString()).contains("local-disk", "Memory");
		assertThat(main.at("/allOf/1/then/properties").propertyNames()).containsExactly("bucket", "code", "type");
	}

	@Test
	void writtenObjectLoadsAgain() {
		Storage storage = ConfigFiles.load(Storage.class, this.app.write("a.toml", ALL).path("a.toml"));
		ConfigFiles.write(storage, this.app.path("b.yaml"));
		assertThat(ConfigFiles.load(Storage.class, this.app.path("b.yaml"))).isEqualTo(storage);
		assertThat(storage.copies()).hasSize(3);
	}

	private Storage files() {
		return this.app.context().getBean(Config.class).files.get();
	}

	sealed interface Store permits LocalDisk, Remote, Memory, Mirror {

	}

	sealed interface Remote extends Store permits S3 {

	}

	record LocalDisk(String path, @Min(1) @DefaultValue("4") int depth) implements Store {
	}

	record S3(String bucket, Secret code) implements Remote {
	}

	record Memory() implements Store {
	}

	record Mirror(List<Store> of) implements Store {
	}

	@Validated
	@ConfigurationProperties(value = "files")
	record Storage(@Valid Store main, List<Store> copies, Map<String, Store> named) {
	}

	@EnableConfigurationProperties(Storage.class)
	static class Config {

		@Autowired
		Live<Storage> files;

	}

	@ConfigurationPropertiesBinding
	static class FromText implements Converter<String, Store> {

		@Override
		public Store convert(String path) {
			return new LocalDisk(path, 1);
		}

	}

	abstract static sealed class Policy permits Retry, Fail {

	}

	static final class Retry extends Policy {

		int tries;

		void setTries(int tries) {
			this.tries = tries;
		}

	}

	static final class Fail extends Policy {

		void setCode(int code) {
		}

	}

	@ConfigurationProperties(value = "lock", ignoreUnknownFields = false)
	static class Lock {

		private Policy policy = new Retry();

		Lock() {
			((Retry) this.policy).tries = 9;
		}

		Policy getPolicy() {
			return this.policy;
		}

		void setPolicy(Policy policy) {
			this.policy = policy;
		}

	}

	@EnableConfigurationProperties(Lock.class)
	static class BeanConfig {

		@Autowired
		Live<Lock> lock;

	}

}
