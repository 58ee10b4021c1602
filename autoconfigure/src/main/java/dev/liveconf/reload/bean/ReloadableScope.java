package dev.liveconf.reload.bean;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;

/**
 * The scope of a {@link Reloadable} bean that can have no proxy. Each look-up gets the
 * instance in force, and is seen, so that its holder is known.
 */
public final class ReloadableScope implements Scope {

	private final Supplier<ReloadableBeans> beans;

	private ReloadableScope(ConfigurableListableBeanFactory beanFactory) {
		this.beans = () -> beanFactory.getBean(ReloadableBeans.BEAN_NAME, ReloadableBeans.class);
	}

	/**
	 * Prepare the definitions of a factory's reloadable beans.
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory) {
		ReloadableDefinitions definitions = ReloadableDefinitions.of(beanFactory);
		definitions.excluded().forEach((name, reason) -> ReloadableDefinitions.warn(beanFactory, name, reason));
		definitions.types().forEach((name, type) -> {
			if (ProxyableTypes.whyNoProxy(type) != null) {
				beanFactory.getBeanDefinition(name).setScope(ReloadableDefinitions.SCOPE);
				beanFactory.registerScope(ReloadableDefinitions.SCOPE, new ReloadableScope(beanFactory));
			}
		});
	}

	@Override
	public Object get(String name, ObjectFactory<?> objectFactory) {
		return this.beans.get().getInScope(name, objectFactory);
	}

	@Override
	public @Nullable Object remove(String name) {
		return null;
	}

	/**
	 * Each bean destroys its instances itself.
	 */
	@Override
	public void registerDestructionCallback(String name, Runnable callback) {
	}

}
