package dev.liveconf.model.binding;

import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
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
		return new SubtypeBindHandler(new PlainNumberBindHandler(parent));
	}

	/**
	 * Let a native image bind a subtype that has no key of its own.
	 */
	public static void registerHints(RuntimeHints hints) {
		hints.reflection().registerType(SubtypeBindHandler.TypeKeyAlone.class, MemberCategory.INVOKE_DECLARED_METHODS);
	}

}
