package dev.liveconf.model.usage;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.model.binding.StartupOnly;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * Sees what the container creates besides beans, which {@link BeanCreationTracker} does
 * not: the product of a {@link FactoryBean}, and an object that a library has it make and
 * then keeps, such as a constraint validator or an entity listener.
 */
public final class UntrackedCreations implements BeanPostProcessor, StartupOnly {

	private final ConfigurableListableBeanFactory beanFactory;

	private final CreationLog creations;

	private final Set<Class<?>> seen = ConcurrentHashMap.newKeySet();

	public UntrackedCreations(ConfigurableListableBeanFactory beanFactory, CreationLog creations) {
		this.beanFactory = beanFactory;
		this.creations = creations;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		Class<?> type = ClassUtils.getUserClass(bean);
		if (this.beanFactory.containsBeanDefinition(beanName)) {
			this.creations.products().initialized(beanName, bean);
		}
		// The container names such an object after its class.
		if (beanName.equals(type.getName()) && !this.beanFactory.isCurrentlyInCreation(beanName)
				&& !ApplicationCode.isFramework(type) && this.seen.add(type)) {
			created(type);
		}
		return bean;
	}

	private void created(Class<?> type) {
		BeanCreation creation = BeanCreation.current();
		boolean isBean = creation != null && creation.beanName().equals(type.getName());
		Class<?> caller = isBean ? null : Callers.ofLookUp();
		if (caller == null) {
			return;
		}
		this.creations.addKeptObject(type);
		if (MergedAnnotations.from(type).isPresent(Reloadable.class)) {
			LogFactory.getLog(LiveConfig.class)
				.warn(caller.getName() + " does not follow @Reloadable " + type.getName()
						+ ", because it has an instance of its own made, and keeps that. Changes to its keys need a"
						+ " restart. Move its settings to a bean that it calls.");
		}
	}

}
