package dev.liveconf.core.report;

import dev.liveconf.ConfigException;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/**
 * Reports a failed start's problems in place of a stack trace.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class ConfigFailureAnalyzer implements FailureAnalyzer {

	@Override
	public @Nullable FailureAnalysis analyze(Throwable failure) {
		ConfigException found = ProblemReport.find(failure);
		return (found != null)
				? new FailureAnalysis(found.getMessage(), "Correct the configuration and start again.", found) : null;
	}

}
