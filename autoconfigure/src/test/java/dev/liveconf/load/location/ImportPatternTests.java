package dev.liveconf.load.location;

import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class ImportPatternTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void loadsEveryMatchInOrderOfName() {
		this.app.write("application.toml", "spring.config.import = 'liveconf:conf.d/*.toml[mount=shop]'")
			.write("conf.d/20-b.toml", "greeting = 'b'")
			.write("conf.d/10-a.toml", "greeting = 'a'\nmax-items = 3")
			.write("conf.d/.#lock.toml", "broken")
			.write("conf.d/30-c.toml.bak", "broken")
			.write("conf.d/40.toml/x.toml", "broken")
			.start();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::maxItems).containsExactly("b", 3);
	}

	@Test
	void watchesForFilesThatComeAndGo() {
		this.app
			.write("application.toml",
					"spring.config.import = 'optional:liveconf:conf.d/*.toml'\nshop.greeting = 'base'")
			.watching()
			.start("--liveconf.watch.grace-period=50ms");
		this.app.write("conf.d/a.toml", "shop.greeting = 'a'");
		await().until(() -> this.app.shop().greeting().equals("a"));
		this.app.write("conf.d/b.toml", "shop.greeting = 'b'");
		await().until(() -> this.app.shop().greeting().equals("b"));
		this.app.delete("conf.d/b.toml");
		await().until(() -> this.app.shop().greeting().equals("a"));
	}

	@Test
	void findsMatchesOnTheClassPath() {
		this.app.start(
				"--spring.config.import=liveconf:classpath:fragments/*.toml,optional:liveconf:classpath:absent/*.toml");
		assertThat(this.app.shop().greeting()).isEqualTo("second");
	}

	@Test
	void patternThatIsNotOptionalMustMatch() {
		assertThatExceptionOfType(ConfigDataLocationNotFoundException.class)
			.isThrownBy(() -> this.app.start("--spring.config.import=liveconf:{dir}/conf.d/*.toml"));
	}

	@Test
	void refusesAPatternForDirectories() {
		assertThat(this.app.failure("--spring.config.import=optional:liveconf:{dir}/*/a.toml"))
			.contains("only the file's name can have a *");
	}

	@Test
	void repeatedIniKeysNeedAnOption() {
		this.app.write("unit.ini", "[shop]\nhosts = a\nhosts = b\n[shop]\nhosts = c");
		assertThat(this.app.failure("--spring.config.import={dir}/unit.ini"))
			.contains("hosts is set twice, on lines 2 and 3", "[repeated=list]", "[repeated=last]");
		assertThat(this.app.start("--spring.config.import=liveconf:{dir}/unit.ini[repeated=list]").shop().hosts())
			.containsExactly("a", "b", "c");
		assertThat(this.app.start("--spring.config.import=liveconf:{dir}/unit.ini[repeated=last]").shop().hosts())
			.containsExactly("c");
		assertThat(this.app.failure("--spring.config.import=liveconf:{dir}/unit.ini[repeated=first]"))
			.contains("[repeated=...] must be list or last");
	}

	@Test
	void importedFileFindsItsOwnImportBesideIt() {
		this.app.write("sub/a.xml", "<c><spring.config.import>b.ini</spring.config.import></c>")
			.write("sub/b.ini", "shop.greeting = b")
			.start("--spring.config.import=liveconf:{dir}/sub/a.xml");
		assertThat(this.app.shop().greeting()).isEqualTo("b");
	}

}
