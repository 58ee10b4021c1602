package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Path;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

import org.springframework.util.FileSystemUtils;

import static org.assertj.core.api.Assertions.assertThat;

class ReleasedCommandTests {

	@TempDir
	Path directory;

	@BeforeEach
	void copyFiles() throws IOException {
		FileSystemUtils.copyRecursively(Recorded.file("shop"), this.directory);
	}

	@ParameterizedTest(name = "{0}")
	@CsvFileSource(resources = "/commands.csv", delimiter = '|', numLinesToSkip = 1)
	void exitCodeAndJsonAreAsReleased(String arguments, int exitCode, String json) throws Exception {
		Command command = Command.run(this.directory, arguments);
		assertThat(command.exitCode()).isEqualTo(exitCode);
		if (json != null) {
			Recorded.assertJson(json, command.out());
		}
	}

}
