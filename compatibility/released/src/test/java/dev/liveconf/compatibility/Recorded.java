package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.json.JSONException;
import org.skyscreamer.jsonassert.JSONAssert;
import org.skyscreamer.jsonassert.JSONCompareMode;
import org.skyscreamer.jsonassert.JSONCompareResult;
import org.skyscreamer.jsonassert.comparator.DefaultComparator;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The inputs that a release was given, and its results. A result is never recorded again.
 */
final class Recorded {

	private static final String ANY_TEXT = "<text>";

	private static final List<String> RELEASES = List.of("d4cb462", "4ba1c85");

	private Recorded() {
	}

	static Path file(String name) {
		return Path.of("src/test/resources", name).toAbsolutePath();
	}

	/**
	 * Assert that JSON has each field and value that any release gave. It may have more
	 * fields. Times and wording are not promised, and are recorded as {@value #ANY_TEXT}.
	 */
	static void assertJson(String name, String actual) throws IOException, JSONException {
		List<Path> recordings = RELEASES.stream()
			.map((release) -> file("json/" + release + "/" + name + ".json"))
			.filter(Files::exists)
			.toList();
		assertThat(recordings).as("recordings of " + name).isNotEmpty();
		for (Path recording : recordings) {
			assertJson(recording, actual);
		}
	}

	private static void assertJson(Path recording, String actual) throws IOException, JSONException {
		JSONAssert.assertEquals(recording.toString(), Files.readString(recording), actual,
				new DefaultComparator(JSONCompareMode.STRICT_ORDER) {

					@Override
					public void compareValues(String path, Object recorded, Object value, JSONCompareResult result)
							throws JSONException {
						if (!(ANY_TEXT.equals(recorded) && value instanceof String)) {
							super.compareValues(path, recorded, value, result);
						}
					}

				});
	}

}
