package dev.liveconf.model.values;

import java.util.List;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.type.PropertiesType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.core.env.PropertySource;

import static org.assertj.core.api.Assertions.assertThat;

class ConfigDifferenceTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a=1 | a=1 | ``
			a=1 | a=2 | a:1:2
			a=1 | b=1 | a:1:null b:null:1
			app.pin=1 | app.pin=2 | app.pin:******:******
			app.pin=1 | x=1 | app.pin:******:null x:null:1
			a=1 | a=2 liveconf.secrets.patterns=a | a:******:****** liveconf.secrets.patterns:null:******
			a=${b} b=1 | a=${b} b=2 | a:1:2 b:1:2
			a=1 > a=2 | a=1 > a=3 | ``
			app.maxSize=1 | app.max-size=1 | ``
			app.labels.aB=1 | app.labels.ab=1 | app.labels.ab:1:1
			""")
	void changesAreThoseOfEffectiveValues(String before, String after, String changes) {
		assertThat(between(before, after).changes()
			.stream()
			.map((change) -> change.name() + ":" + change.from() + ":" + change.to())
			.collect(Collectors.joining(" "))).isEqualTo(changes);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			app.url=a b=1 | app.url=a b=2 | false | false
			app.url=a | app.url=b | true | true
			app.url=${b} b=1 | app.url=${b} b=2 | true | true
			app.maxSize=1 | app.max-size=1 | true | false
			app.url=a | app.url=a app.unknown=1 | true | false
			app.url=a | app.url=a > app.url=b | true | false
			app.labels.x=1 app.labels.y=1 | app.labels.y=1 app.labels.x=1 | true | true
			""")
	void typeIsCheckedForAnyEditAndBoundAgainForARealOne(String before, String after, boolean check, boolean rebind) {
		EffectiveValues former = Values.of(before);
		PropertiesType type = former.stack().types().iterator().next();
		List<PropertySource<?>> sources = Values.of(after).stack().propertySources();
		ConfigDifference difference = new ConfigDifference(former,
				new EffectiveValues(new SourceStack(sources, sources, List.of(), former.stack().types(), null)));
		assertThat(difference.needsCheck(type)).isEqualTo(check);
		assertThat(difference.needsRebind(type)).isEqualTo(rebind);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			my.someKey=1 | my.some-key=1 | my.someKey | true
			my.someKey=1 | my.some-key=1 | my.some-key | false
			my.some-key=1 > my.someKey=2 | my.some-key=1 > my.someKey=3 | my.someKey | true
			app.hosts[0]=a > app.hosts[1]=b | app.hosts[0]=a > app.hosts[1]=c | app.hosts[1] | true
			my.map.x=1 | my.map.x=2 | my.map | true
			my.a=1 my.b=1 | my.a=1 my.b=2 | my.a | false
			""")
	void lookUpByNameChangesWithTheLineThatItFinds(String before, String after, String name, boolean changes) {
		assertThat(between(before, after).changesLookUp(name, KeyId.of(name))).isEqualTo(changes);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a=1 > a=2 | a=1 > a=3 | a
			a=1 > a=2 | a=4 > a=3 | ``
			a=1 > a=2 b=1 | a=1 > a=2 b=2 | ``
			app.hosts[0]=a > b=1 | app.hosts[0]=a > b=1 app.hosts[1]=c | app.hosts[1]
			""")
	void editThatAnotherSourceOverridesIsFound(String before, String after, String names) {
		assertThat(OverriddenEdit.between(Values.of(before), Values.of(after))
			.stream()
			.map(OverriddenEdit::name)
			.collect(Collectors.joining(" "))).isEqualTo(names);
	}

	private static ConfigDifference between(String before, String after) {
		return new ConfigDifference(Values.of(before), Values.of(after));
	}

}
