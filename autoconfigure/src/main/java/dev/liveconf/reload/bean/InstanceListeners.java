package dev.liveconf.reload.bean;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.SimpleApplicationEventMulticaster;

/**
 * Has events reach the instance in force of one {@link Reloadable} bean. Listeners are
 * made once for each class that its instances have, and stay in the context for good.
 * Each lets an event pass while an instance of another class is in force.
 */
final class InstanceListeners {

	private final ConfigurableApplicationContext context;

	private final Supplier<CreatedBean> current;

	private final Class<?> firstClass;

	private final Class<?> firstTargetClass;

	/**
	 * The listeners of the later classes. They leave the list when they are in the
	 * context.
	 */
	private final Map<Class<?>, List<ApplicationListener<?>>> pending = new ConcurrentHashMap<>();

	InstanceListeners(ConfigurableApplicationContext context, CreatedBean first, Supplier<CreatedBean> current) {
		this.context = context;
		this.current = current;
		this.firstClass = first.value().getClass();
		this.firstTargetClass = first.target().getClass();
		this.pending.put(this.firstTargetClass, new CopyOnWriteArrayList<>());
	}

	Class<?> firstClass() {
		return this.firstClass;
	}

	@Nullable Object instanceOfFirstClass() {
		return instanceOf(this.firstTargetClass);
	}

	private @Nullable Object instanceOf(Class<?> targetClass) {
		CreatedBean created = this.current.get();
		return (created.isOwned() && created.target().getClass() == targetClass) ? created.value() : null;
	}

	/**
	 * Make the listeners for an instance's class, unless there are some.
	 * @param calledAsListener whether the container calls it if it is an
	 * {@link ApplicationListener}
	 */
	void prepare(CreatedBean created, boolean calledAsListener) {
		Class<?> targetClass = created.target().getClass();
		if (created.isOwned() && !this.pending.containsKey(targetClass)) {
			this.pending.put(targetClass, new CopyOnWriteArrayList<>(
					ListenerContext.listenersOf(created, () -> instanceOf(targetClass), this.context)));
			prepareItself(created, calledAsListener);
		}
	}

	/**
	 * Make the listener for an instance that is one itself, where the container cannot
	 * see that.
	 */
	void prepareItself(CreatedBean created, boolean calledAsListener) {
		Class<?> targetClass = created.target().getClass();
		if (created.isOwned() && created.value() instanceof ApplicationListener && !calledAsListener) {
			ApplicationListener<ApplicationEvent> forwarding = (event) -> {
				if (instanceOf(targetClass) instanceof ApplicationListener<?> listener) {
					SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();
					multicaster.addApplicationListener(listener);
					multicaster.multicastEvent(event);
				}
			};
			Objects.requireNonNull(this.pending.get(targetClass)).add(forwarding);
		}
	}

	/**
	 * Add the listeners of an instance that is in force to the context.
	 */
	void activate(CreatedBean created) {
		List<ApplicationListener<?>> listeners = this.pending.get(created.target().getClass());
		if (listeners != null) {
			listeners.forEach(this.context::addApplicationListener);
			listeners.clear();
		}
	}

}
