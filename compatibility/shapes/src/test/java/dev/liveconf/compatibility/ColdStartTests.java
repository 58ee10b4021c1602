package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * After a reload every field equals that of a cold start, and a rejected edit or a dry
 * run changes none.
 */
class ColdStartTests {

	private static final String FIRST = """
			v: 1
			region: eu
			statics: {hosts: [a], retry: {attempts: 5}}
			bound.name: one
			initialized.name: one
			injected.name: one
			subclassed.store.path: /one
			untyped.values: {flag: "false", list: [a, b]}
			drawn.name: one
			lombok: {name: one, retries: [{attempts: 1}]}
			generic: {content: 1s}
			proxied.name: one
			kotlin-data.name: one
			kotlin-bean: {name: one, tags: [a]}
			made: {name: one, retry.attempts: 7, access-logger.file: one.log}
			timeouts.a: 1s
			boxed.content: 1
			---
			untyped.values.list: [covered]
			""";

	private static final String SECOND = """
			v: 2
			region: us
			extra: read by an init method
			limits.max: 2
			statics: {hosts: [b, c], retry: {codes: [429]}, labels.new: label}
			bound.name: two
			initialized.name: two
			injected.name: two
			subclassed.store.path: /two
			untyped.values: {flag: false, list: [a, c]}
			drawn.name: two
			lombok: {name: two, retries: [{codes: [500]}, {attempts: 2}]}
			generic: {content: 2m, more.key: [3h]}
			proxied.name: two
			kotlin-data: {timeout: 2s, tags: [b]}
			kotlin-bean: {name: two, tags: [b]}
			made: {name: two, retry.codes: [418], access-logger.pattern: two, nested.name: two}
			sized.size: 2
			timeouts: {b: 2s, method: 2s}
			boxed: {content: 2, more.key: [3]}
			---
			untyped.values.list: [covered]
			""";

	private static final String ALMOST_EMPTY = "v: 3\nregion: eu\n";

	@TempDir
	Path directory;

	private boolean aot;

	@ParameterizedTest(name = "AOT {0}")
	@ValueSource(booleans = { false, true })
	void everyShapeEqualsAColdStart(boolean aot) throws Exception {
		this.aot = aot;
		try (Server server = start("running", FIRST)) {
			Map<String, String> fixed = server.get("/fixed");
			Map<String, String> first = server.get("/live");
			assertThat(first).containsEntry("made.service", "the same service")
				.containsEntry("made.level", "the same level")
				.hasSizeGreaterThan(60);
			assertEdit(server, SECOND, true, "APPLIED", first);
			assertEdit(server, SECOND.replace("max: 2", "max: 0"), false, "REJECTED", first);
			assertEdit(server, SECOND.replace("sized.size: 2", "sized.size: 0"), false, "REJECTED", first);
			assertEdit(server, SECOND.replace("region: us", ""), false, "REJECTED", first);
			assertThat(server.get("/fixed")).isEqualTo(fixed);
			String oneShapeEach = FIRST.replace("\"false\"", "false").replace("/one", "/other") + "extra: alone\n";
			for (String edit : List.of(oneShapeEach, oneShapeEach.replace("[a, b]", "[a, c]"), SECOND, ALMOST_EMPTY)) {
				try (Server cold = start("cold", edit)) {
					assertEdit(server, edit, false, "APPLIED", cold.get("/live"));
				}
			}
			assertEdit(server, FIRST, false, "APPLIED", first);
			assertThat(server.get("/fixed")).isEqualTo(fixed);
		}
	}

	private void assertEdit(Server server, String text, boolean dry, String status, Map<String, String> expected)
			throws IOException {
		write("running", text);
		assertThat(server.post("/reload?dry=" + dry)).containsEntry("status", status);
		assertThat(server.get("/live")).containsExactlyInAnyOrderEntriesOf(expected);
	}

	private Server start(String name, String text) throws IOException {
		return new Server(ShapesApplication.class, write(name, text), (java) -> java.command()
			.addAll(1, List.of("-Dspring.aot.enabled=" + this.aot, "-Dliveconf.watch.enabled=false")));
	}

	private Path write(String name, String text) throws IOException {
		return Files
			.writeString(Files.createDirectories(this.directory.resolve(name)).resolve("application.yaml"), text)
			.getParent();
	}

}
