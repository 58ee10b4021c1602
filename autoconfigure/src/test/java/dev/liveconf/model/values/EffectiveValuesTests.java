package dev.liveconf.model.values;

import java.util.Optional;

import dev.liveconf.core.key.KeyId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class EffectiveValuesTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a=1 > a=2 b=3 | a=1 b=3
			app.maxSize=1 > app.max_size=2 | app.max-size=1
			app.maxSize=1 app.max-size=2 | app.max-size=2
			app.max-size=2 app.maxSize=1 | app.max-size=2
			app.hosts[0]=a > app.hosts[0]=b app.hosts[1]=c | app.hosts[0]=a
			app.hosts=a > app.hosts[0]=b | app.hosts=a
			app.hosts[0]=a > app.hosts=b | app.hosts[0]=a
			app.labels.x=1 > app.labels.y=2 | app.labels.x=1 app.labels.y=2
			app.labels[a.b]=1 > app.labels.a.b=2 | app.labels[a.b]=1
			env APP_MAXSIZE=1 PATH=x > app.max-size=2 | app.max-size=1
			env APP_MAX_SIZE=1 | app.max-size=1
			env MY_SOME_NAME=1 > my.some-name=2 | my.some-name=1
			env APP_HOSTS_0=a > app.hosts[0]=b app.hosts[1]=c | app.hosts[0]=a
			spring.config.activate.on-profile=x my.someName=1 | my.some-name=1
			logging.level.com.myApp=info | logging.level.com.myApp=info
			a=${b}-${c:3} b=${d} > d=1 | a=1-3 b=1 d=1
			a=${random.uuid}:${local.server.port} | a=${random.uuid}:${local.server.port}
			""")
	void keyHasTheValueThatBootWouldBind(String sources, String expected) {
		assertThat(Values.describe(Values.of(sources))).isEqualTo(expected);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a=${b} | UNRESOLVED | b
			a=${b} b=${c} | UNRESOLVED | c
			a=${b} b=${a} | CIRCULAR | b
			""")
	void placeholderThatFailsIsNamed(String sources, ResolvedText.Fault fault, String culprit) {
		ResolvedText resolved = Values.of(sources).find("a").resolved();
		assertThat(resolved.fault()).isEqualTo(fault);
		assertThat(resolved.culprit()).isEqualTo(culprit);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			app.pin=1 | app.pin | it is read as a Secret
			app.pn=1 | app.pn | its name is like a secret's
			db.password=1 | db.password | its name is like a secret's
			a=https://me:pw@host | a | it holds credentials
			a=ghp_0123456789abc | a | its text is like a secret's
			a=x${app.pin} app.pin=1 | a | it is built from app.pin, which is secret
			a=${b} b=${app.pin} app.pin=1 | a | it is built from app.pin, which is secret
			a=${DB_PASSWORD:none} | a | it is built from DB_PASSWORD, which is secret
			app.pin=${a} a=1 | a | the secret app.pin is built from it
			a=1 liveconf.secrets.patterns=a | a | it matches liveconf.secrets.patterns
			app.pin=1 liveconf.secrets.except=app.pin | app.pin | it is read as a Secret
			a=${db.password} db.password=1 liveconf.secrets.except=a | a | it is built from db.password, which is secret
			db.password=1 liveconf.secrets.except=db.password | db.password |
			a=${b} b=1 | a |
			""")
	void valueIsHiddenForAReason(String sources, String key, String reason) {
		EffectiveValues values = Values.of(sources);
		EffectiveValue value = values.find(key);
		assertThat(Optional.ofNullable(values.secrets().of(value)).map(Secrecy::reason).orElse(null)).isEqualTo(reason);
		assertThat(values.secrets().isSecret(key, value.winner().text())).isEqualTo(reason != null);
		assertThat(values.secrets().texts().contains(value.text())).isEqualTo(reason != null);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			a=1 b=2 | b=2 > a=1 b=3 | true
			app.maxSize=1 | env APP_MAXSIZE=1 | true
			a=${b} b=1 | a=1 b=1 | true
			app.pin=1 | app.pin=2 | true
			a=1 spring.config.import=x liveconf.rollout.id=x | a=1 | true
			a=1 b=1 liveconf.fingerprint.exclude=b | a=1 b=2 liveconf.fingerprint.exclude=b | true
			env PATH=x > a=1 | a=1 | true
			a=1 | a=2 | false
			a=1 | b=1 | false
			ab=c | a=bc | false
			app.pin=1 a=1 | a=1 | false
			a=ghp_0123456789abc | a=ghp_0123456789xyz | false
			app.pin=1 liveconf.fingerprint.key=k | app.pin=2 liveconf.fingerprint.key=k | false
			""")
	void fingerprintCountsMeaningAndNotSpelling(String one, String other, boolean same) {
		assertThat(Values.of(one).fingerprint().equals(Values.of(other).fingerprint())).isEqualTo(same);
	}

	@Test
	void prefixCoversItsOwnKeysAlone() {
		EffectiveValues values = Values.of("b.z=1 a=2 b=3 bb=4 b.a=5");
		assertThat(values.under(KeyId.of("b"))).extracting(EffectiveValue::text).containsExactly("3", "5", "1");
		assertThat(values.inBindingOrder(KeyId.of("b"))).extracting(EffectiveValue::text)
			.containsExactly("1", "3", "5");
	}

	@Test
	void replacedSecretStaysHiddenInMessages() {
		SecretValues next = Values.of("app.pin=new-s3cret").secrets();
		next.inherit(Values.of("app.pin=old-s3cret a=plain-text").secrets());
		assertThat(next.redactor().redact("old-s3cret new-s3cret plain-text")).isEqualTo("****** ****** plain-text");
	}

}
