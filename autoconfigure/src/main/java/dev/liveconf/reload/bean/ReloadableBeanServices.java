package dev.liveconf.reload.bean;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.Subscription;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.model.binding.BuildEffects;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.usage.ReaderHints;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * What all {@link Reloadable} beans of one context share.
 *
 * @param context the context
 * @param application tells the application's own code
 * @param hints words what a holder can do to follow
 * @param effects tells what creating a bean does besides
 * @param creations notes what each instance reads
 * @param generations has the instances in force
 * @param environment shows a build its candidate's values
 * @param handlers gives the handlers of the libraries that are present
 * @param replaced destroys the instances that are no longer in force
 */
public record ReloadableBeanServices(ConfigurableApplicationContext context, ApplicationCode application,
		ReaderHints hints, BuildEffects effects, CreationLog creations, Generations generations,
		RunningEnvironment environment, Supplier<List<InstanceHandler>> handlers, ReplacedInstances replaced) {

	ConfigurableListableBeanFactory beanFactory() {
		return this.context.getBeanFactory();
	}

	/**
	 * Tell each handler of something. One that fails costs the bean only its meters or
	 * the like, so that is logged.
	 */
	void tellHandlers(CreatedBean about, Consumer<InstanceHandler> message) {
		for (InstanceHandler handler : this.handlers.get()) {
			try {
				message.accept(handler);
			}
			catch (RuntimeException | LinkageError ex) {
				about.report("Meters or MBeans may not show the instance in force", ex);
			}
		}
	}

	String describe(String beanName) {
		return BeanClasses.describe(beanFactory(), beanName);
	}

	/**
	 * Return whether an object is a bean already. A factory method may only choose among
	 * other beans, which live on as they are.
	 */
	public boolean isOtherBean(Object object, String beanName) {
		return HeldObjects.singletons(beanFactory()).contains(object)
				|| this.generations.isInstanceOfOther(object, beanName);
	}

	/**
	 * Return what an instance holds.
	 * @param withCounters whether that includes what it has counted
	 */
	FieldSnapshot stateOf(CreatedBean instance, boolean withCounters) {
		Supplier<Set<Object>> singletons = SingletonSupplier.of(() -> HeldObjects.singletons(beanFactory()));
		return new FieldSnapshot(instance.target(), (part) -> instance.isOwned()
				&& this.application.contains(part.getClass()) && !singletons.get().contains(part), withCounters);
	}

	/**
	 * Begin a call that completes an instance. What the instance reads or registers there
	 * counts as part of its creation.
	 */
	Subscription resumeCreation(CreatedBean instance) {
		Subscription observing = this.generations.observeReads();
		BeanCreation creation = BeanCreation.ofInstance(this.creations, instance.beanName(), instance.inputs());
		return () -> {
			creation.close();
			observing.close();
		};
	}

}
