package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;

import dev.liveconf.reload.apply.Apply;

/**
 * The sampler of Brave or OpenTelemetry. Each refuses a probability that is out of range.
 */
final class TracingEntry extends ClientEntry {

	TracingEntry() {
		super(Apply.TRACING, "the trace sampler", "micrometer.tracing");
	}

	@Override
	List<String> keys() {
		return List.of("management.tracing.sampling.probability", "management.opentelemetry.tracing.sampler");
	}

	@Override
	Set<String> clientTypes() {
		return Set.of("brave.sampler.Sampler", "io.opentelemetry.sdk.trace.samplers.Sampler");
	}

}
