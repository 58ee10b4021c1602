package dev.liveconf.reload.bean;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.binding.RebuildBeanFactory;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.Generations;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.Ordered;
import org.springframework.util.Assert;

/**
 * A {@link Reloadable} bean that is not a properties type. The container builds each of
 * its instances, and exactly one is in force.
 */
public final class ReloadableBean implements DisposableBean {

	private final String name;

	private final Class<?> type;

	private final boolean proxied;

	private final ConfigurableApplicationContext context;

	private final KeyReads reads;

	private final ReplacedInstances replaced;

	private final RunningEnvironment environment;

	private volatile CreatedBean current;

	private boolean listening;

	private boolean hasLifecycle;

	private boolean closed;

	/**
	 * Create the first instance, and put it in force.
	 * @param type the declared type
	 * @param proxied whether the container has a proxy of that type as the bean
	 */
	public ReloadableBean(String name, Class<?> type, boolean proxied, ConfigurableApplicationContext context,
			KeyReads reads, ReplacedInstances replaced, RunningEnvironment environment, Generations generations) {
		this.environment = environment;
		this.name = name;
		this.type = type;
		this.proxied = proxied;
		this.context = context;
		this.reads = reads;
		this.replaced = replaced;
		BeanInputs inputs = new BeanInputs();
		this.current = create(inputs, List.of(), () -> generations.firstValues().secrets().redactor());
		generations.add(new BeanInstance(this, inputs, this.current));
		activate();
	}

	String name() {
		return this.name;
	}

	CreatedBean build(BeanInputs inputs, EffectiveValues values) {
		List<CreatedBean> alive = new ArrayList<>(this.replaced.of(this.name));
		alive.add(this.current);
		Redactor redactor = values.secrets().redactor();
		return Objects.requireNonNull(this.environment.withValues(values, () -> create(inputs, alive, () -> redactor)));
	}

	/**
	 * Have the container create an instance.
	 * @param alive the earlier instances, one of which the factory method may return
	 * again
	 */
	private CreatedBean create(BeanInputs inputs, List<CreatedBean> alive, Supplier<Redactor> redactor) {
		RebuildBeanFactory factory = new RebuildBeanFactory(this.context.getBeanFactory(), null);
		BeanCreation creation = new BeanCreation(this.reads, this.name, alive::isEmpty, inputs);
		Supplier<@Nullable CreatedBean> same = () -> alive.stream()
			.filter((each) -> each.isMadeOf(factory.plainInstance(this.name)))
			.findFirst()
			.orElse(null);
		try (creation) {
			Object value = factory.create(this.name,
					(plain) -> isSingleton(plain) || alive.stream().anyMatch((each) -> each.isMadeOf(plain)));
			Assert.isInstanceOf(this.type, value,
					() -> "A @Reloadable bean must not be null, or be wrapped in another type");
			CreatedBean known = same.get();
			return (known != null) ? known : initialize(value, inputs, factory, !alive.isEmpty(), redactor);
		}
		catch (RuntimeException | LinkageError ex) {
			inputs.unsubscribe();
			// The container leaves open what fails in its init method, but here the
			// process goes on.
			Object plain = factory.plainInstance(this.name);
			if (plain != null && !alive.isEmpty() && same.get() == null && !isSingleton(plain)) {
				this.replaced.destroy(new CreatedBean(this.name, plain, inputs, factory, true, this.context, redactor));
			}
			throw ex;
		}
	}

	private CreatedBean initialize(Object value, BeanInputs inputs, RebuildBeanFactory factory, boolean later,
			Supplier<Redactor> redactor) {
		boolean owned = !isSingleton(Objects.requireNonNull(factory.plainInstance(this.name)));
		CreatedBean instance = new CreatedBean(this.name, value, inputs, factory, owned, this.context, redactor);
		if (!ApplicationListener.class.isAssignableFrom(this.type)) {
			instance.listenItself();
		}
		instance.readSchedules();
		if (later && owned && value instanceof SmartInitializingSingleton initializing) {
			initializing.afterSingletonsInstantiated();
		}
		return instance;
	}

	/**
	 * A factory method may only choose among other beans, which live on.
	 */
	private boolean isSingleton(Object plain) {
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		return Stream.of(beanFactory.getSingletonNames())
			.anyMatch((singleton) -> beanFactory.getSingleton(singleton) == plain);
	}

	/**
	 * Call the first instance back, if the container cannot see that it wants that.
	 */
	public void afterSingletonsInstantiated() {
		if (!isSeenAs(SmartInitializingSingleton.class)
				&& this.current.value() instanceof SmartInitializingSingleton initializing
				&& !isSingleton(initializing)) {
			initializing.afterSingletonsInstantiated();
		}
	}

	private boolean isSeenAs(Class<?> callback) {
		return this.proxied && callback.isAssignableFrom(this.type);
	}

	synchronized void replace(BeanInstance instance) {
		CreatedBean next = instance.created();
		CreatedBean former = this.current;
		if (this.closed) {
			next.destroy();
		}
		else if (next != former) {
			this.replaced.remove(next);
			this.current = next;
			former.silence();
			this.replaced.add(former);
			activate();
			handOver(former.lifecycle(), next.lifecycle());
		}
	}

	private void activate() {
		this.current.schedule();
		OptionalInt order = this.current.listenerOrder();
		if (order.isPresent() && !this.listening) {
			this.listening = true;
			this.context.addApplicationListener(new CurrentListeners(order.getAsInt()));
		}
		if (this.current.lifecycle() != null && !this.hasLifecycle && !isSeenAs(Lifecycle.class)) {
			this.hasLifecycle = true;
			this.context.getBeanFactory()
				.registerSingleton(this.name + "#lifecycle", new CurrentLifecycle(() -> this.current.lifecycle()));
		}
	}

	/**
	 * The former instance stops first, since both may want the same port or queue.
	 */
	private void handOver(@Nullable Lifecycle former, @Nullable Lifecycle next) {
		boolean running = former != null && former.isRunning();
		try {
			// Stopping an executor would pause the tasks that it has accepted.
			if (former != null && running && !(former instanceof Executor)) {
				former.stop();
			}
		}
		finally {
			boolean wanted = running
					|| (next instanceof SmartLifecycle smart && smart.isAutoStartup() && this.context.isRunning());
			if (next != null && wanted && !next.isRunning()) {
				next.start();
			}
		}
	}

	synchronized void discard(BeanInstance instance) {
		CreatedBean candidate = instance.created();
		instance.inputs().unsubscribe();
		if (candidate != this.current && !this.replaced.of(this.name).contains(candidate)) {
			this.replaced.destroy(candidate);
		}
	}

	@Override
	public synchronized void destroy() {
		this.closed = true;
		this.replaced.of(this.name).forEach(this.replaced::destroy);
		this.current.destroy();
	}

	/**
	 * Stays in the context for good, so that each event reaches exactly one instance.
	 */
	private final class CurrentListeners implements ApplicationListener<ApplicationEvent>, Ordered {

		private final int order;

		CurrentListeners(int order) {
			this.order = order;
		}

		@Override
		public void onApplicationEvent(ApplicationEvent event) {
			ReloadableBean.this.current.onEvent(event);
		}

		@Override
		public int getOrder() {
			return this.order;
		}

	}

}
