package dev.liveconf.core.thread;

import java.io.IOException;

import dev.liveconf.core.secret.Redactor;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class FailuresTests {

	@Test
	void cycleOfCausesEnds() {
		Exception first = new IOException("first");
		first.initCause(new IOException("second", first));
		assertThat(Failures.rootCause(first)).hasMessage("second");
	}

	@Test
	void messageThatThrowsGivesWayToTheClass() {
		Exception hostile = new IOException() {
			@Override
			public String getMessage() {
				throw new IllegalStateException();
			}
		};
		assertThat(Failures.message(hostile)).isNull();
		assertThat(Redactor.CREDENTIALS_ONLY.redact(hostile)).hasMessage(hostile.getClass().getName());
	}

}
