package dev.liveconf.edit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigFiles;
import dev.liveconf.ConfigProblem;
import dev.liveconf.Secret;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

class ConfigFilesTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void loadsFilesInOrderWithPlaceholders() {
		this.app.write("a.toml", "name = 'a'\nport = 1\nhome = '${java.version}/${name}'\ntags = ['x', 'y']")
			.write("b.env", "PORT=2\nTAGS_0=z\nUNRELATED=${NOPE}");
		assertThat(ConfigFiles.load(Plain.class, this.app.path("a.toml"), this.app.path("b.env")))
			.isEqualTo(new Plain("a", 2, System.getProperty("java.version") + "/a", List.of("z")));
	}

	@Test
	void loadReportsEveryProblem() {
		this.app.write("a.ini", "port = 0\nhome = ${NOT_SET_ANYWHERE}");
		ConfigException failure = catchThrowableOfType(ConfigException.class,
				() -> ConfigFiles.load(Plain.class, this.app.path("a.ini")));
		assertThat(failure.problems()).extracting(ConfigProblem::message)
			.containsExactly("name is required, but is not set", "port must be at least 1, but is 0",
					"home refers to ${NOT_SET_ANYWHERE}, which is not set");
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(() -> ConfigFiles.load(Plain.class, this.app.path("gone.ini")))
			.withMessageEndingWith("gone.ini: does not exist");
	}

	@ParameterizedTest
	@ValueSource(strings = { "toml", "yaml", "json", "properties", "ini", "env", "conf", "xml" })
	@DisabledOnOs(OS.WINDOWS)
	void writtenObjectLoadsEqualAndASecretMakesTheFilePrivate(String extension) throws IOException {
		Shop shop = new Shop("a \"b\" ${c} # ü", 3, Duration.ofMillis(1500), Shop.Mode.CLOSED_FOR_NOW,
				List.of("x", "y,z"), Map.of("north", "0042"), new Shop.Mail("mx", 1),
				List.of(new Shop.Mail("a", 2), new Shop.Mail("b", 3)), Secret.of("s3cret"), null, "");
		Path file = this.app.write("a." + extension, "old").path("a." + extension);
		ConfigFiles.write(shop, file);
		assertThat(ConfigFiles.load(Shop.class, file)).isEqualTo(shop);
		assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo("rw-------");
	}

	@Test
	void writeRefusesWhatTheFormatCannotExpress() {
		Shop shop = new Shop("Hi", 3, null, null, null, Map.of("My-Key", "x"), null, null, null, null, null);
		assertThatExceptionOfType(ConfigException.class)
			.isThrownBy(() -> ConfigFiles.write(shop, this.app.write("a.env", "OLD=1").path("a.env")))
			.withMessageContaining("shop.routes.My-Key cannot be written as env");
		assertThat(this.app.read("a.env")).isEqualTo("OLD=1");
	}

	@Test
	@DisabledOnOs(OS.WINDOWS)
	void setKeepsLinksPermissionsAndEncoding() throws IOException {
		Path real = this.app.write("real/a.ini", "\uFEFFa = ä\r\nb = 1\r\n".getBytes(StandardCharsets.UTF_16LE))
			.path("real/a.ini");
		Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
		Path link = Files.createSymbolicLink(this.app.path("link.ini"), Path.of("real/a.ini"));
		ConfigFiles.set(link, "b", Duration.ofMinutes(2));
		assertThat(link).isSymbolicLink();
		assertThat(real).hasBinaryContent("\uFEFFa = ä\r\nb = 2m\r\n".getBytes(StandardCharsets.UTF_16LE));
		assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real))).isEqualTo("rw-r-----");
	}

	@Test
	void concurrentChangeIsNotOverwritten() {
		FileEdit edit = FileEdit.set(this.app.write("a.ini", "a = 1").path("a.ini"), "a", "2", PropertiesTypes.NONE,
				null);
		this.app.write("a.ini", "a = 3");
		assertThatExceptionOfType(ConfigException.class).isThrownBy(edit::save)
			.withMessageEndingWith("was changed by someone else meanwhile");
		assertThat(this.app.read("a.ini")).isEqualTo("a = 3");
		assertThat(this.app.path("").toFile().list()).containsExactly("a.ini");
	}

	@Test
	void propertiesInsideAMapSurviveAsVariables() {
		Pools pools = new Pools(Map.of("main", new Pools.Pool(2)));
		ConfigFiles.write(pools, this.app.path("a.env"));
		assertThat(this.app.read("a.env")).isEqualTo("POOLS_MAIN_MAXSIZE=2\n");
		assertThat(ConfigFiles.load(Pools.class, this.app.path("a.env"))).isEqualTo(pools);
	}

	record Pools(Map<String, Pool> pools) {

		record Pool(int maxSize) {

		}

	}

	record Plain(@NotNull String name, @Min(1) int port, String home, List<String> tags) {

	}

}
