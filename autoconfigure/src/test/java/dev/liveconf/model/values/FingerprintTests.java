package dev.liveconf.model.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

import dev.liveconf.ReloadResult;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.edit.FileDocuments;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * The vectors here are those of {@code docs/fingerprints.md}. Users have stored such
 * values, so they never change.
 */
class FingerprintTests {

	private static final String SETTINGS = "[shop]\nmax-items = 20\ngreeting = 'Grüße'\nhosts = ['a', 'b']\npassword = 'hunter2'\n[shop.routes]\n'/v1/Orders' = 'x'\n";

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void matchesTheDocumentedVectors() {
		assertThat(this.app.start().config().snapshot().fingerprint("shop"))
			.isEqualTo("v1:e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
		assertThat(shop("shop.maxItems = 20"))
			.isEqualTo("v1:c8d063d21372824593819c394a348db8964a4e49a2ebedfe65534d7863251337");
		assertThat(shop(SETTINGS)).isEqualTo("v1:0bebe52ee067f279c04a577222325dd56efb77dc4615417b3107b301a2e3f24e");
		assertThat(shop(SETTINGS + "[liveconf]\nfingerprint.key = 'k'"))
			.isEqualTo("v1k:c439525747bbf293b9dbe318468e781d370430f3111c18d53e6554fa764789db");
		this.app.write("a.toml",
				"shop.max-items = 20\non-profile.'prod & eu'.shop.max-items = 5\non-os.linux.shop.url = '${HOME}'");
		assertThat(FileDocuments.read(this.app.path("a.toml")).fingerprint(PropertiesTypes.NONE, SecretPolicy.DEFAULT))
			.isEqualTo("v1:20bc59543cfff0a6886e22f9fc0b7044a8ad7b18f4198e439ced31f6218733b9");
	}

	@Test
	void followsVariablesAndArgumentsButNotUnrelatedOnes() {
		String plain = this.app.shop("max-items = 20", "greeting = 'Hi'").start().fingerprint();
		assertThat(this.app.variable("PATH", "/bin")
			.variable("SHOP_SERVICE_HOST", "pod")
			.start("--unrelated=1")
			.fingerprint()).isEqualTo(plain);
		assertThat(this.app.start("--shop.maxItems=21").fingerprint()).isNotEqualTo(plain);
		assertThat(this.app.shop("max-items = 1")
			.variable("SHOP_MAX_ITEMS", "20")
			.variable("SHOP_GREETING", "Hi")
			.start()
			.fingerprint()).isEqualTo(plain);
	}

	@Test
	void leavesOutRandomResultsImportsAndReplacedListItems() {
		String first = this.app.shop("url = '${random.uuid}'", "hosts = ['a']").start().fingerprint();
		this.app.write("other.yaml", "shop.hosts: [a]")
			.shop("url = '${random.uuid}'", "hosts = ['x', 'y']", "[spring]", "config.import = 'other.yaml'");
		assertThat(this.app.start().fingerprint()).isEqualTo(first);
	}

	@Test
	void excludedKeysMayDifferBetweenInstances() {
		this.app.shop("url = 'http://${POD}'", "[liveconf]", "fingerprint.exclude = ['shop.url']");
		assertThat(this.app.variable("POD", "a").start().fingerprint())
			.isEqualTo(this.app.variable("POD", "b").start().fingerprint());
	}

	@Test
	void loggerNamesCountAlikeQuotedOrNot() {
		String quoted = this.app.write("application.toml", "logging.level.'com.acme.Thing' = 'info'")
			.start()
			.fingerprint();
		assertThat(this.app.delete("application.toml")
			.write("application.properties", "logging.level.com.acme.Thing=info")
			.start()
			.fingerprint()).isEqualTo(quoted);
	}

	@Test
	void secretCountsOnlyAsPresentUnlessKeyed() {
		String plain = this.app.shop("pin = 'a'").start().fingerprint();
		assertThat(this.app.shop("pin = 'b'").reload().status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(this.app.fingerprint()).isEqualTo(plain);
		String keyed = this.app.variable("LIVECONF_FINGERPRINT_KEY", "k").start().fingerprint();
		this.app.shop("pin = 'c'").reload();
		assertThat(this.app.fingerprint()).startsWith("v1k:").isNotEqualTo(keyed);
	}

	private String shop(String toml) {
		this.app.write("application.toml", toml).reload();
		return this.app.config().snapshot().fingerprint("shop");
	}

	@Test
	void smallFilesMatchTheirDocumentedVectors() throws IOException {
		List<MatchResult> rows = Pattern.compile("(?m)^\\| `(\\.\\w+)` \\| `(.*?)` \\|.*`(v1:\\w+)` \\|$")
			.matcher(Files.readString(Path.of("../docs/fingerprints.md")))
			.results()
			.toList();
		assertThat(rows).hasSize(11).allSatisfy((row) -> {
			Path file = this.app.write("a" + row.group(1), row.group(2).replace('⏎', '\n')).path("a" + row.group(1));
			assertThat(FileDocuments.read(file).fingerprint(PropertiesTypes.NONE, SecretPolicy.DEFAULT))
				.isEqualTo(row.group(3));
		});
	}

}
