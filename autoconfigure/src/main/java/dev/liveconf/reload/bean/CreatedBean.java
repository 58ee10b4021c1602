package dev.liveconf.reload.bean;

import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.reload.schedule.InstanceJobs;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.Lifecycle;

/**
 * One object that the container created for a {@link Reloadable} bean, with its jobs and
 * what it takes to destroy it. It is destroyed once at most, by whichever thread comes
 * first.
 * <p>
 * A {@code @Bean} method may return another bean, as one does that chooses between two by
 * a flag. Such an object is not <em>owned</em>, and is never started, stopped or
 * destroyed from here.
 */
public final class CreatedBean {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Set<String> SERVE_CALLS = Set.of(Executor.class.getName(), MomentaryCalls.REDIS_FACTORY,
			"org.springframework.http.client.ClientHttpRequestFactory",
			"org.springframework.http.client.reactive.ClientHttpConnector");

	private final String beanName;

	private final Object value;

	private final Object target;

	private final BeanInputs inputs;

	/**
	 * There are none if the factory method only chose another bean.
	 */
	private final @Nullable DestroyMethods destroyMethods;

	private final InstanceJobs jobs;

	private final ConfigurableListableBeanFactory beanFactory;

	private final Supplier<Redactor> redactor;

	private final AtomicBoolean destroyed = new AtomicBoolean();

	private volatile boolean keptOpen;

	private volatile boolean hasBeenInForce;

	private volatile boolean starting;

	private volatile Consumer<Runnable> destruction = Runnable::run;

	/**
	 * Take charge of an object.
	 * @param redactor hides the secrets that it was built with
	 */
	CreatedBean(String beanName, Creation creation, BeanInputs inputs, Supplier<Redactor> redactor,
			ConfigurableListableBeanFactory beanFactory) {
		this.beanName = beanName;
		this.value = creation.value();
		this.target = creation.target();
		this.inputs = inputs;
		this.redactor = redactor;
		this.beanFactory = beanFactory;
		this.jobs = new InstanceJobs(beanName, this.value, beanFactory);
		this.destroyMethods = creation.existingBean() ? null : new DestroyMethods(beanName, this.target,
				creation.definition(), ((AbstractBeanFactory) beanFactory).getBeanPostProcessors());
	}

	public String beanName() {
		return this.beanName;
	}

	/**
	 * Return what callers get, with any advice around it.
	 */
	public Object value() {
		return this.value;
	}

	/**
	 * Return the object that was instantiated.
	 */
	public Object target() {
		return this.target;
	}

	public BeanInputs inputs() {
		return this.inputs;
	}

	InstanceJobs jobs() {
		return this.jobs;
	}

	/**
	 * Return whether it is this bean's own, and not another bean that was chosen.
	 */
	public boolean isOwned() {
		return this.destroyMethods != null;
	}

	/**
	 * Return whether an object that it uses ends with it, and is not a bean of its own.
	 */
	public boolean owns(Object part) {
		return isOwned() && !HeldObjects.singletons(this.beanFactory).contains(part);
	}

	@Nullable Lifecycle lifecycle() {
		return (isOwned() && this.value instanceof Lifecycle lifecycle) ? lifecycle : null;
	}

	/**
	 * Return whether it is stopped at the commit that replaces it. One that only serves
	 * calls must finish those in flight, and its destruction stops it.
	 */
	boolean stopsWhenReplaced() {
		return lifecycle() != null && Supertypes.find(this.value.getClass(), SERVE_CALLS) == null;
	}

	/**
	 * Leave it open while the context lives, because someone may still use it.
	 */
	void keepOpen() {
		this.keptOpen = true;
	}

	void markInForce() {
		this.hasBeenInForce = true;
	}

	public boolean hasBeenInForce() {
		return this.hasBeenInForce;
	}

	/**
	 * Return whether a commit has called its {@code start()}, and that has not returned.
	 * Any other call of it might block too.
	 */
	boolean isStarting() {
		return this.starting;
	}

	void setStarting(boolean starting) {
		this.starting = starting;
	}

	boolean isKeptOpen() {
		return this.keptOpen;
	}

	boolean needsDestruction() {
		return this.destroyMethods != null && !this.destroyMethods.isEmpty();
	}

	/**
	 * Return whether its own code is called when it has been replaced.
	 */
	public boolean canCleanUp() {
		return lifecycle() != null || (this.destroyMethods != null && this.destroyMethods.hasOwnMethod());
	}

	void addDestroyMethod(String name) {
		if (this.destroyMethods != null) {
			this.destroyMethods.add(name);
		}
	}

	/**
	 * Have its destroy methods called by way of an action.
	 */
	void surroundDestruction(Consumer<Runnable> action) {
		this.destruction = action;
	}

	void destroy() {
		DestroyMethods methods = this.destroyMethods;
		if (!this.destroyed.getAndSet(true)) {
			this.inputs.unsubscribe();
			if (methods != null) {
				this.destruction.accept(() -> methods.invoke((failure) -> report("A destroy method failed", failure)));
			}
		}
	}

	void report(String message, Throwable failure) {
		logger.warn(message + ": the bean '" + this.beanName + "'", this.redactor.get().redact(failure));
	}

	/**
	 * What a bean factory made.
	 *
	 * @param value the bean, as the last post-processor returned it
	 * @param target the object that was instantiated
	 * @param definition the definition that it was made from
	 * @param existingBean whether the factory method returned another bean
	 */
	public record Creation(Object value, Object target, RootBeanDefinition definition, boolean existingBean) {
	}

}
