package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import org.json.JSONException;
import org.skyscreamer.jsonassert.JSONAssert;
import org.skyscreamer.jsonassert.JSONCompareMode;
import org.skyscreamer.jsonassert.JSONCompareResult;
import org.skyscreamer.jsonassert.comparator.DefaultComparator;

/**
 * The inputs that a release was given, and its results. A result is never recorded again.
 */
final class Recorded {

	private static final String ANY_TEXT = "<text>";

	private Recorded() {
	}

	static Path file(String name) {
		return Path.of("src/test/resources", name).toAbsolutePath();
	}

	/**
	 * Assert that JSON has each recorded field and value. It may have more fields. Times
	 * and wording are not promised, and are recorded as {@value #ANY_TEXT}.
	 */
	static void assertJson(String name, String actual) throws IOException, JSONException {
		JSONAssert.assertEquals(Files.readString(file("json/" + name + ".json")), actual,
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
