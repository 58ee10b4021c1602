package dev.liveconf.format.dotenv;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import dev.liveconf.ConfigProblem;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Value;

import static org.assertj.core.api.Assertions.assertThat;

class DotenvTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void hashStartsACommentOnlyAfterASpace() {
		assertThat(Texts.read("env",
				"A=\"red#blue\"\nB=red#blue\nC=red # note\nD= # note\nE='x' # note\n# F=1\nG\nH=1\nH=2"))
			.isEqualTo(Map.of("A", "red#blue", "B", "red#blue", "C", "red", "D", "", "E", "x", "H", "2"));
	}

	@Test
	void quotedValuesSpanLinesAndHaveEscapes() {
		assertThat(
				Texts.read("env", "export KEY=\"one\r\ntwo\nthree\"\nB=\"a\\tb\\\"\\\\\\q\"\nC='a\\n\\'b'\nexport=1"))
			.isEqualTo(Map.of("KEY", "one\ntwo\nthree", "B", "a\tb\"\\\\q", "C", "a\\n'b", "export", "1"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "NEXT=\"x\"\n" })
	void unclosedQuoteNamesItsLineAndNoneOfTheValue(String after) {
		ConfigProblem problem = Texts.problem("env",
				("A=1\nexport KEY=\"one\ntwo\nthree\n" + after).getBytes(StandardCharsets.UTF_8));
		assertThat(problem).hasToString("""
				a.env:2:12: the quote that opens the value of KEY is not closed
				    2 | export KEY="******
				      |            ^""");
	}

	@ParameterizedTest
	@ValueSource(strings = { "a${b:c}$$d", "${a${b}}", "${open", "\\${x}", "${shop.max-items}" })
	void singleQuotedTextIsLiteralEverywhere(String text) {
		this.app.write("application.env", "SHOP_GREETING='" + text + "'\nSHOP_MAXITEMS=3")
			.with(Shop.Enabled.class, Injected.class)
			.start();
		assertThat(this.app.shop().greeting()).isEqualTo(text);
		assertThat(this.app.context().getBean(Injected.class).greeting).isEqualTo(text);
		assertThat(this.app.property("shop.greeting")).isEqualTo(text);
		assertThat(this.app.reload().problems()).isEmpty();
	}

	@Test
	void entriesBehaveAsVariablesAndRealOnesWin() {
		this.app.write(".env",
				"SHOP_MAXITEMS=7\nSHOP_HOSTS_0=a\nSPRING_PROFILES_ACTIVE=dev\nSHOP_GREETING=file\nSHOP_URL=${DB_HOST:-local}/${SHOP_MAXITEMS}")
			.variable("SHOP_GREETING", "real")
			.start("--spring.config.import=optional:file:{dir}/.env");
		assertThat(this.app.shop()).extracting(Shop::maxItems, Shop::hosts, Shop::greeting, Shop::url)
			.containsExactly(7, List.of("a"), "real", "local/7");
		assertThat(this.app.environment().getActiveProfiles()).containsExactly("dev");
	}

	static class Injected {

		@Value("${shop.greeting}")
		String greeting;

	}

}
