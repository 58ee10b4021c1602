package dev.liveconf.reload.live;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;

/**
 * The scope of a {@link Reloadable} bean that can have no proxy. Each look-up gets the
 * instance in force.
 */
public final class ReloadableScope implements Scope {

	private final ConfigurableListableBeanFactory beanFactory;

	private ReloadableScope(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	/**
	 * Prepare the definitions of a factory's reloadable beans.
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory) {
		ReloadableDefinitions definitions = ReloadableDefinitions.of(beanFactory);
		definitions.ignored().forEach(LogFactory.getLog(LiveConfig.class)::warn);
		definitions.types().forEach((name, type) -> {
			BeanDefinition definition = beanFactory.getBeanDefinition(name);
			// Each instance gets listeners of its own, so the container must find none.
			definition.setAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE, Object.class);
			if (ReloadableDefinitions.whyNoProxy(type) != null) {
				definition.setScope(ReloadableDefinitions.SCOPE);
				beanFactory.registerScope(ReloadableDefinitions.SCOPE, new ReloadableScope(beanFactory));
			}
		});
	}

	@Override
	public Object get(String name, ObjectFactory<?> ignored) {
		return this.beanFactory.getBean(LiveHandles.BEAN_NAME, LiveHandles.class).beans().handleOf(name).get();
	}

	@Override
	public @Nullable Object remove(String name) {
		return null;
	}

	@Override
	public void registerDestructionCallback(String name, Runnable callback) {
		throw new UnsupportedOperationException("This scope destroys its instances itself");
	}

}
