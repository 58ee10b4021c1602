package dev.liveconf.compatibility;

import java.util.stream.IntStream;

import io.micrometer.tracing.Span;
import io.micrometer.tracing.Tracer;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class TracingTests {

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@ParameterizedTest
	@ValueSource(strings = { ClientApplication.BRAVE, ClientApplication.OPEN_TELEMETRY })
	void samplingFollows(String excluded) throws Exception {
		String probability = "spring.autoconfigure.exclude=" + excluded
				+ ",org.springframework.boot.data.redis.autoconfigure.DataRedisAutoConfiguration\nmanagement.tracing.sampling.probability=";
		this.app.start(probability + "0", TracedStartUp.class);
		try (Traffic traffic = new Traffic(this::isSampled)) {
			assertThat(sampledOf400()).isZero();
			this.app.apply(probability + "1");
			assertThat(sampledOf400()).isEqualTo(400);
			this.app.reject(probability + "1.5");
			traffic.awaitCalls();
			this.app.apply(probability + "0.5");
			assertThat(sampledOf400()).isBetween(100L, 300L);
		}
	}

	private long sampledOf400() {
		return IntStream.range(0, 400).filter((i) -> isSampled()).count();
	}

	private boolean isSampled() {
		Span span = this.app.bean(Tracer.class).nextSpan().start();
		span.end();
		return Boolean.TRUE.equals(span.context().sampled());
	}

	static class TracedStartUp {

		TracedStartUp(Tracer tracer) {
			tracer.nextSpan().start().end();
		}

	}

}
