package dev.liveconf.reload.live;

import dev.liveconf.Live;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.Order;

/**
 * Thrown when no bean can stand behind an injected {@link Live}.
 */
final class NoLiveTypeException extends NoSuchBeanDefinitionException {

	private final String problem;

	private final String action;

	/**
	 * Create an exception.
	 * @param chosen the bean that Spring found for the plain type, if any
	 */
	NoLiveTypeException(ResolvableType live, Class<?> type, @Nullable String chosen) {
		super(live);
		String wanted = "Live<" + type.getSimpleName() + ">";
		if (chosen != null) {
			this.problem = wanted + " cannot be injected, because the bean '" + chosen
					+ "' is not a @ConfigurationProperties or @Reloadable bean of a context that has liveconf's auto-configuration.";
			this.action = "Annotate its class or its @Bean method with one of them, or inject " + type.getSimpleName()
					+ " itself.";
		}
		else {
			this.problem = wanted + " cannot be injected, because no bean of type " + type.getName() + " qualifies.";
			this.action = "Register the type, as with @EnableConfigurationProperties(" + type.getSimpleName()
					+ ".class) or @ConfigurationPropertiesScan, and check any qualifier.";
		}
	}

	@Override
	public String getMessage() {
		return this.problem + " " + this.action;
	}

	/**
	 * Takes the place of Boot's advice to define a bean of type {@link Live}.
	 */
	@Order(Ordered.HIGHEST_PRECEDENCE)
	static final class Analyzer extends AbstractFailureAnalyzer<NoLiveTypeException> {

		@Override
		protected FailureAnalysis analyze(Throwable failure, NoLiveTypeException cause) {
			return new FailureAnalysis(cause.problem, cause.action, cause);
		}

	}

}
