package dev.liveconf.model.binding;

import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.core.Ordered;

/**
 * What liveconf adds to the way that Boot binds {@code @ConfigurationProperties}.
 */
public final class BindingAdvisor implements ConfigurationPropertiesBindHandlerAdvisor, StartupOnly, Ordered {

	/**
	 * The application's own advisors wrap this one, as they do in a reload.
	 */
	@Override
	public int getOrder() {
		return Ordered.HIGHEST_PRECEDENCE;
	}

	@Override
	public BindHandler apply(BindHandler parent) {
		return new PlainNumberBindHandler(parent);
	}

}
