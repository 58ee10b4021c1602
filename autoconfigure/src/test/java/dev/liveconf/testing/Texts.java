package dev.liveconf.testing;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ImportOptions;

import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

/**
 * Reads text in a format, outside any application.
 */
public final class Texts {

	private Texts() {
	}

	public static Map<String, Object> read(String extension, String text) {
		return read(extension, text.getBytes(StandardCharsets.UTF_8));
	}

	/**
	 * Return the values of all documents, later ones overriding earlier ones.
	 */
	public static Map<String, Object> read(String extension, byte[] bytes) {
		Map<String, Object> values = new LinkedHashMap<>();
		ConfigFile file = file(extension, bytes);
		for (PropertySource<?> source : ConfigDataSession.load("test", file, FileFormats.parserFor(file))
			.propertySources()) {
			for (String name : ((EnumerablePropertySource<?>) source).getPropertyNames()) {
				values.put(name, source.getProperty(name));
			}
		}
		return values;
	}

	public static ConfigFile file(String extension, byte[] bytes) {
		return new ConfigFile(new ByteArrayResource(bytes), "a." + extension, bytes, ImportOptions.NONE);
	}

	/**
	 * Return the first problem of a text that must be refused, without its excerpt.
	 */
	public static String refusal(String extension, String text) {
		ConfigProblem problem = problem(extension, text.getBytes(StandardCharsets.UTF_8));
		return problem.origin() + ": " + problem.message();
	}

	public static ConfigProblem problem(String extension, byte[] bytes) {
		ConfigException failure = catchThrowableOfType(ConfigException.class, () -> read(extension, bytes));
		assertThat(failure).as("refusal").isNotNull();
		return failure.problems().get(0);
	}

}
