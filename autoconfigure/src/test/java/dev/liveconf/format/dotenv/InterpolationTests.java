package dev.liveconf.format.dotenv;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigFiles;
import dev.liveconf.load.source.Limits;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class InterpolationTests {

	@RegisterExtension
	final TestApp app = new TestApp().variable("SET", "real").variable("BLANK", "");

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			${SET:-d}                    | real
			${BLANK:-d}                  | d
			${UNSET:-d}                  | d
			${BLANK-d}                   | ''
			${UNSET-d}                   | d
			${SET:+alt}                  | alt
			${BLANK:+alt}                | ''
			${BLANK+alt}                 | alt
			${UNSET+alt}                 | ''
			${SET:?no}                   | real
			${BLANK?no}                  | ''
			${UNSET:-${BLANK:-${SET}}}!  | real!
			${SET:-${UNSET:?not reached}} | real
			${SET:+[${SET}]}             | [real]
			${db_host:-lower}            | lower
			${db_host-lower}             | lower
			${OWN:-d}                    | own
			${OWN_BLANK:-d}              | d
			${FROM_BLANK:-d}             | d
			${LATER:-d}                  | d
			${LATER}                     | later
			${a.b:${SET:+alt}}           | alt
			${a.b:-1}                    | -1
			${max-items:4}               | 4
			${UNSET:spring}              | spring
			${UNSET:-{"a":{}}}           | {"a":{}}
			$SET $$                      | $SET $$
			\\${SET:?no}                 | ${SET:?no}
			""")
	void readsEachBracedForm(String expression, String expected) {
		this.app
			.write("application.env",
					"OWN=own\nOWN_BLANK=\nFROM_BLANK=${BLANK}\nSHOP_GREETING=<" + expression + ">\nLATER=later")
			.start();
		assertThat(this.app.shop().greeting()).isEqualTo("<" + expected + ">");
		assertThat(this.app.reload().changes()).isEmpty();
	}

	@Test
	void eachLineSeesTheAssignmentsAboveIt() {
		this.app
			.write("application.env",
					"A=1\nSHOP_GREETING=${A}\nA=${A}2\nSHOP_URL=${A}\nSHOP_MAXITEMS=${SHOP_MAXITEMS:-8}")
			.start();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::url, Shop::maxItems).containsExactly("1", "12", 8);
	}

	@Test
	void missingRequiredVariableStopsTheStartWithItsMessage() {
		assertThat(this.app.write("application.env", "A=1\nSHOP_PASSWORD=${DB_PASSWORD:?ask the DBA}\nB=${BLANK:?}")
			.failure()).contains("application.env:2:15: SHOP_PASSWORD needs DB_PASSWORD, which is not set: ask the DBA",
					"application.env:3:3: B needs BLANK, which is empty");
	}

	@Test
	void missingRequiredVariableRejectsAnEdit() {
		this.app.write("application.env", "SHOP_GREETING=a").start().write("application.env", "SHOP_GREETING=${NONE?}");
		assertThat(this.app.problems(this.app.reload()))
			.containsExactly("application.env:1:15: SHOP_GREETING needs NONE, which is not set");
		assertThat(this.app.shop().greeting()).isEqualTo("a");
	}

	@Test
	void requiredVariableIsNotNeededWhereARealOneWins() {
		this.app.write("application.env", "SET=${NONE:?no}\nSHOP_GREETING=${SET}").start();
		assertThat(this.app.shop().greeting()).isEqualTo("real");
	}

	@Test
	void variablesOfOtherConfigDataCount() {
		this.app.write("tree/WORD", "one")
			.write("low.env", "SHOP_URL=base\nTLS=1")
			.write("high.env", "SHOP_GREETING=${WORD:?no}${TLS:+s}\nSHOP_URL=${SHOP_URL}/more")
			.start("--spring.config.import={dir}/low.env,{dir}/high.env,configtree:{dir}/tree/");
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::url).containsExactly("ones", "base/more");
		assertThat(this.app.write("low.env", "SHOP_URL=next").reload().problems()).isEmpty();
		assertThat(this.app.shop()).extracting(Shop::greeting, Shop::url).containsExactly("one", "next/more");
	}

	@Test
	void valueBuiltFromAnEarlierSecretStaysHidden() {
		this.app.write("application.env", "SHOP_GREETING=a").start();
		this.app.write("application.env", "DB_PASSWORD=first\nSHOP_GREETING=${DB_PASSWORD}\nDB_PASSWORD=second");
		assertThat(this.app.reload().changes()).extracting(ConfigChange::to).containsOnly("******");
		assertThat(this.app.shop().greeting()).isEqualTo("first");
	}

	@Test
	void commandsOnTheFileAloneNeedNoVariable() {
		this.app.write("other.env", "A=${NONE:?no}\nB=1\n");
		ConfigFiles.set(this.app.path("other.env"), "B", 2);
		assertThat(this.app.read("other.env")).isEqualTo("A=${NONE:?no}\nB=2\n");
	}

	@Test
	void namesHaveTheApplicationsEnvironmentPrefix() {
		this.app.write("application.env", "EU_SHOP_MAXITEMS=7\nSHOP_GREETING=unprefixed")
			.customize((application) -> application.setEnvironmentPrefix("eu"))
			.start();
		assertThat(this.app.shop().maxItems()).isEqualTo(7);
		assertThat(this.app.shop().greeting()).isNotEqualTo("unprefixed");
		this.app.write("application.env", "EU_SHOP_MAXITEMS=8");
		assertThat(this.app.reload().changes()).extracting(ConfigChange::name).containsExactly("shop.max-items");
		assertThat(this.app.shop().maxItems()).isEqualTo(8);
	}

	@Test
	void refusesEndlessGrowthAndNesting() {
		assertThat(Texts.refusal("env", "A=12345678\n" + "A=${A}${A}\n".repeat(40)))
			.endsWith("its variables expand past the limit of 32 Mi characters");
		assertThat(Texts.refusal("env", "A=" + "${B:-".repeat(5000) + "}".repeat(5000))).endsWith(Limits.TOO_DEEP);
	}

}
