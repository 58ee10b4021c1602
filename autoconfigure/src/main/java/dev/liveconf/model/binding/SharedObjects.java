package dev.liveconf.model.binding;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.ObjectCopies;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Keeps the binder from writing into an object that a new instance shares with the
 * running one, such as a static default list or another bean behind a getter. The binder
 * asks a getter for its value only to write into it, and gets a copy then.
 */
public final class SharedObjects {

	private static final int MAX_OBJECTS = 10_000;

	/**
	 * What each object held before Boot first wrote into it.
	 */
	private final Map<Object, Object> originals = Collections.synchronizedMap(new IdentityHashMap<>());

	private final Supplier<Set<Object>> shared;

	private final AtomicBoolean observed = new AtomicBoolean();

	/**
	 * Create an instance for one type.
	 * @param bean its first bean, whose objects every later one may share
	 */
	SharedObjects(Object bean) {
		this.shared = SingletonSupplier.of(() -> reachableFrom(bean));
	}

	/**
	 * Return a handler for Boot's binding of the first bean, that notes what it is about
	 * to overwrite.
	 */
	public BindHandler observing(BindHandler parent) {
		if (this.observed.getAndSet(true)) {
			return parent;
		}
		return new WriteInterceptor(parent, (value) -> {
			try {
				this.originals.computeIfAbsent(value, SharedObjects::copyOneLevel);
			}
			catch (RuntimeException ex) {
				// Start-up must go on. Copying it for a reload will fail too, and say so.
				this.originals.remove(value);
			}
			return value;
		});
	}

	/**
	 * Undo the first binding's writes in what a new instance shares, and return a handler
	 * that keeps its own binding inside it.
	 */
	BindHandler isolating(BindHandler parent, Object instance) {
		replaceIn(instance, this.originals::containsKey, HeldObjects.newIdentitySet());
		return new WriteInterceptor(parent, (value) -> {
			if (!isShared(value)) {
				return value;
			}
			Object copy = replaceIn(instance, (other) -> other == value, HeldObjects.newIdentitySet());
			Assert.state(copy != null,
					"a getter returns an object of the running application, so a change to it needs a restart");
			return copy;
		});
	}

	/**
	 * Put copies in the fields of an instance's own objects.
	 * @return the last copy, if any field needed one
	 */
	private @Nullable Object replaceIn(Object owner, Predicate<Object> needsCopy, Set<Object> visited) {
		if (visited.size() >= MAX_OBJECTS || !visited.add(owner)) {
			return null;
		}
		Object last = null;
		for (Field field : HeldObjects.instanceFields(owner.getClass())) {
			Object value = ReflectionUtils.getField(field, owner);
			if (value != null && needsCopy.test(value)) {
				value = copyOneLevel(this.originals.getOrDefault(value, value));
				ReflectionUtils.setField(field, owner, value);
				last = value;
			}
			if (value != null && ObjectCopies.hasFields(value) && !isShared(value)) {
				Object nested = replaceIn(value, needsCopy, visited);
				last = (nested != null) ? nested : last;
			}
		}
		return last;
	}

	private boolean isShared(Object value) {
		return this.originals.containsKey(value) || this.shared.get().contains(value);
	}

	/**
	 * Copy an object, and the containers in its fields, since a setter may fill them.
	 */
	private static Object copyOneLevel(Object value) {
		return ObjectCopies.copy(value, (copy) -> {
		}, (field, part) -> (field != null && part != null && ObjectCopies.isContainer(part)) ? copyOneLevel(part)
				: part);
	}

	/**
	 * Collect breadth first, so that a large service does not crowd out the bean's own
	 * objects.
	 */
	private static Set<Object> reachableFrom(Object bean) {
		Set<Object> found = HeldObjects.inStaticFieldsOf(bean.getClass());
		Deque<Object> pending = new ArrayDeque<>(found);
		pending.addFirst(bean);
		while (!pending.isEmpty() && found.size() < MAX_OBJECTS) {
			Object owner = pending.remove();
			if (ObjectCopies.hasFields(owner)) {
				HeldObjects.inInstanceFieldsOf(owner).stream().filter(found::add).forEach(pending::add);
			}
		}
		return found;
	}

	/**
	 * Passes each existing value that the binder is about to write into through a
	 * function.
	 */
	private static final class WriteInterceptor extends AbstractBindHandler {

		private final UnaryOperator<Object> beforeWrite;

		WriteInterceptor(BindHandler parent, UnaryOperator<Object> beforeWrite) {
			super(parent);
			this.beforeWrite = beforeWrite;
		}

		@Override
		@SuppressWarnings({ "unchecked", "NullAway" })
		public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target,
				BindContext context) {
			Supplier<T> getter = target.getValue();
			if (getter == null || context.getDepth() == 0) {
				return super.onStart(name, target, context);
			}
			return super.onStart(name, target.withSuppliedValue(() -> {
				T value = getter.get();
				boolean writable = value != null && !value.getClass().isArray()
						&& (ObjectCopies.isContainer(value) || ObjectCopies.hasFields(value));
				return writable ? (T) this.beforeWrite.apply(value) : value;
			}), context);
		}

	}

}
