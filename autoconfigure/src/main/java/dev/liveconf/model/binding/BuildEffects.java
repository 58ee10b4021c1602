package dev.liveconf.model.binding;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.model.code.BeanCode;
import dev.liveconf.model.code.SharedState;
import dev.liveconf.model.code.SideEffectScanner;
import dev.liveconf.model.code.SideEffects;
import dev.liveconf.model.type.PropertiesType;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * The {@link SideEffects} of building each properties type and bean of a context. They
 * are looked for when an edit first needs them, and then kept. Any thread may ask.
 */
public final class BuildEffects {

	private final ConfigurableListableBeanFactory beanFactory;

	private final ApplicationCode application;

	private final Map<PropertiesType, SideEffects> ofBindings = new ConcurrentHashMap<>();

	private final Map<PropertiesType, SideEffects> ofInitMethods = new ConcurrentHashMap<>();

	private final Map<String, SideEffects> ofBeans = new ConcurrentHashMap<>();

	BuildEffects(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
		this.application = new ApplicationCode(beanFactory);
	}

	/**
	 * Return the effects of all that the container does to build a type.
	 * @param type the type
	 * @return the effects
	 */
	public SideEffects of(PropertiesType type) {
		SideEffects effects = ofBinding(type).and(ofInitMethods(type));
		return effects.and(ofBean(type.beanName(), type.beanClass()));
	}

	public SideEffects ofBinding(PropertiesType type) {
		return this.ofBindings.computeIfAbsent(type,
				(absent) -> SideEffectScanner.ofBinding(type.shape(), this.application));
	}

	public SideEffects ofInitMethods(PropertiesType type) {
		return this.ofInitMethods.computeIfAbsent(type,
				(absent) -> SideEffectScanner.of(type.beanClass(), initMethods(type), this.application));
	}

	List<Method> initMethods(PropertiesType type) {
		return new BeanCode(this.beanFactory, type.beanName(), type.beanClass()).initMethods();
	}

	/**
	 * Return the effects of creating a bean. Only the fields that it assigns count: a
	 * bean that enters itself in a shared list takes itself out when it is destroyed.
	 * @param beanName the bean's name
	 * @param beanClass the class of its instance
	 * @return the effects
	 */
	public SideEffects ofBean(String beanName, Class<?> beanClass) {
		return this.ofBeans.computeIfAbsent(beanName, (absent) -> {
			BeanCode code = new BeanCode(this.beanFactory, beanName, beanClass);
			Set<SharedState> shared = new HashSet<>(
					SideEffectScanner.of(code.beanClass(), code.creation(), this.application).shared());
			shared.removeIf(SharedState.Content.class::isInstance);
			return new SideEffects(shared, false, false);
		});
	}

}
