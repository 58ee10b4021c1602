package dev.liveconf.load.session;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class RetainedFileTests {

	@Test
	void fileThatKeepsOnlyItsDifferenceComesBackWithAllItsBytes() {
		Random random = new Random(28);
		AtomicInteger parsedAgain = new AtomicInteger();
		FileParser parser = (name, file) -> {
			parsedAgain.incrementAndGet();
			return ParsedFile.refused(file, List.of());
		};
		Map<RetainedFile, byte[]> versions = new LinkedHashMap<>();
		RetainedFile earlier = null;
		for (int version = 0; version < 500; version++) {
			byte[] bytes = Integer.toBinaryString(random.nextInt(512)).substring(1).getBytes(StandardCharsets.UTF_8);
			earlier = new RetainedFile("a", ParsedFile.refused(Texts.file("ini", bytes), List.of()), parser,
					(version % 10 != 0) ? earlier : null);
			versions.put(earlier, bytes);
		}
		// A file is put together again only once its parsed form has been collected.
		System.gc();
		versions.forEach((retained, bytes) -> {
			ParsedFiles restored = new ParsedFiles();
			retained.restoreTo(restored);
			assertThat(restored.get("a").file().bytes()).isEqualTo(bytes);
		});
		assertThat(parsedAgain).hasValueGreaterThan(400);
	}

}
