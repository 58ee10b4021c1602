package dev.liveconf.model.check;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.ReloadResult;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class CipherTextTests {

	private static final String SOPS = "ENC[AES256_GCM,data:c2VjcmV0,iv:aXY=,tag:dGFn,type:str]";

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void rejectsASopsFileWithOneProblem() {
		this.app.write("application.yaml", "shop.password: right").start().write("application.yaml", """
				shop:
				  password: %s
				  max-items: %<s
				sops:
				  age:
				    - enc: |
				        -----BEGIN AGE ENCRYPTED FILE-----
				  mac: %<s
				""".formatted(SOPS));
		assertThat(this.app.reload().problems()).singleElement().extracting(this.app::shorten).isEqualTo("""
				application.yaml:2:13: shop.password is still encrypted with SOPS, like 3 more in this file
				    2 |   password: ******
				      |             ^
				    Hint: Decrypt it first. If the application does that itself, list the key in liveconf.ignore.""");
		assertThat(this.app.shop().password()).isEqualTo("right");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			ENC[PKCS7,MIIBiQYJ]                                        | hiera-eyaml
			ENC(G6N718UuyPE5bHyWKyuLQSm02auQPUtm)                      | jasypt
			{cipher}d60dbe2b534103bada5f                               | Spring Cloud
			$ANSIBLE_VAULT;1.1;AES256 6231336539                       | Ansible Vault
			-----BEGIN AGE ENCRYPTED FILE-----                         | age
			-----BEGIN PGP MESSAGE-----                                | PGP
			encrypted:BAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA== | dotenvx
			EJ[1:a2V5:bm9uY2U=:Ym94]                                   | ejson
			vault:v1:AAAAAAAAAAAAAAAAAAAAAAAAAAAA                      | HashiCorp Vault
			U2FsdGVkX18AAAAAAAAAAA==                                   | OpenSSL
			""")
	void namesTheToolOfAValue(String text, String tool) {
		this.app.start("--spring.cloud.decrypt-environment-post-processor.enabled=false");
		ReloadResult result = this.app.write("application.properties", "shop.password=" + text).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.problems(result))
			.containsExactly("application.properties:1:15: shop.password is still encrypted with " + tool);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			properties | $ANSIBLE_VAULT;1.1;AES256~6231336539 | Ansible Vault
			yaml       | $ANSIBLE_VAULT;1.1;AES256~6231336539 | Ansible Vault
			ini        | $ANSIBLE_VAULT;1.1;AES256~6231336539 | Ansible Vault
			toml       | $ANSIBLE_VAULT;1.1;AES256~6231336539 | Ansible Vault
			env        | -----BEGIN PGP MESSAGE-----~~hQEMA   | PGP
			json       | age-encryption.org/v1~-> X25519 abc  | age
			properties | @GITCRYPT@xyz                        | git-crypt
			yaml       | @GITCRYPT@xyz                        | git-crypt
			""")
	void namesTheToolOfAWholeFile(String extension, String text, String tool) {
		String name = "application." + extension;
		ReloadResult result = this.app.start().write(name, text.replace('~', '\n').replace('@', '\0')).reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.REJECTED);
		assertThat(this.app.problems(result)).containsExactly(name + ": this file is encrypted with " + tool);
	}

	@Test
	void namesAnsibleVaultsTag() {
		this.app.start()
			.write("application.yaml", "shop:\n  password: !vault |\n    $ANSIBLE_VAULT;1.1;AES256\n    62");
		assertThat(this.app.problems(this.app.reload()))
			.containsExactly("application.yaml:2:13: this value is encrypted with Ansible Vault");
	}

	@Test
	void startsWithAWarningUnlessStrictAndTakesOtherEdits() {
		this.app.shop("password = '" + SOPS + "'").start();
		assertThat(this.app.failure("--liveconf.strict=true")).contains("shop.password is still encrypted with SOPS");
		ReloadResult result = this.app.shop("password = '" + SOPS + "'", "max-items = 3").reload();
		assertThat(result.status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(result.problems()).extracting(ConfigProblem::severity).containsExactly(Severity.WARNING);
	}

	@ParameterizedTest
	@ValueSource(strings = { "password = 'encrypted:Backups'", "password = 'vault:v1'", "password = 'ENC[x]'",
			"password = 'ENC(bXk=)'\n[liveconf]\nignore = 'shop.password'" })
	void takesPlainTextAndWhatTheApplicationDecrypts(String line) {
		assertThat(this.app.start().shop(line).reload().problems()).isEmpty();
	}

}
