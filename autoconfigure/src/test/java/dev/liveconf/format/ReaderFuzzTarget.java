package dev.liveconf.format;

import java.util.Arrays;
import java.util.List;

import dev.liveconf.ConfigException;
import dev.liveconf.testing.Texts;

import org.springframework.util.Assert;

/**
 * A target for Jazzer; {@code CONTRIBUTING.md} has the command. The first byte chooses
 * the format. A reader may refuse its input, but only in its own words.
 */
public final class ReaderFuzzTarget {

	private static final List<String> FORMATS = List.of("ini", "env", "json", "xml", "toml", "conf");

	private ReaderFuzzTarget() {
	}

	public static void fuzzerTestOneInput(byte[] data) {
		try {
			if (data.length > 0) {
				Texts.read(FORMATS.get(Math.floorMod(data[0], FORMATS.size())),
						Arrays.copyOfRange(data, 1, data.length));
			}
		}
		catch (ConfigException ex) {
			Assert.state(
					ex.problems()
						.stream()
						.noneMatch((problem) -> problem.message().matches("cannot be read by \\w+Format: [\\w.$]+")),
					ex.getMessage());
		}
	}

}
