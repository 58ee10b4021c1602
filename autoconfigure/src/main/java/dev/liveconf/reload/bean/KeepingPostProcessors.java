package dev.liveconf.reload.bean;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.Supertypes;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.util.ClassUtils;

/**
 * Finds the post-processors that keep a reloadable bean's instance, as one does that
 * enters it in a registry. They are given the instance, and never the proxy.
 * <p>
 * One keeps it if its fields lead to the instance after it has been processed, and did
 * not before. Spring's own are not searched, nor those that are told of an instance's
 * destruction, since they let go by themselves. An object belongs to the thread that
 * creates the first instance.
 */
final class KeepingPostProcessors {

	private static final int MAX_SEARCHED = 10_000;

	/** A logger leads to all other loggers, and to no registry. */
	private static final Set<String> LOGGERS = Set.of("org.slf4j.Logger", "org.apache.commons.logging.Log",
			"org.apache.logging.log4j.Logger");

	/** Any other set may hold its items weakly, to process each bean only once. */
	private static final List<Class<?>> STRONG_SETS = List.of(HashSet.class, SortedSet.class, CopyOnWriteArraySet.class,
			ConcurrentHashMap.KeySetView.class);

	private static final String BEFORE = "postProcessBeforeInitialization";

	private static final String AFTER = "postProcessAfterInitialization";

	private final List<BeanPostProcessor> suspects = new ArrayList<>();

	private final SingletonBeanRegistry container;

	/** The instance may have entered itself in these. */
	private Set<String> registriesAfterInitMethods = Set.of();

	KeepingPostProcessors(List<BeanPostProcessor> processors, SingletonBeanRegistry container) {
		this.container = container;
		for (BeanPostProcessor processor : processors) {
			if (!ApplicationCode.isFramework(processor.getClass())
					&& !(processor instanceof DestructionAwareBeanPostProcessor)
					&& (overrides(processor, BEFORE) || overrides(processor, AFTER))) {
				this.suspects.add(processor);
			}
		}
	}

	private static boolean overrides(BeanPostProcessor processor, String callback) {
		return ClassUtils.getMethod(processor.getClass(), callback, Object.class, String.class)
			.getDeclaringClass() != BeanPostProcessor.class;
	}

	/** Clear those that lead to an instance before any has been given it. */
	void clearThoseReaching(Object target) {
		this.suspects.removeIf((processor) -> reaches(processor, target, target));
	}

	/**
	 * Clear those that lead to an instance and have not been given it yet. Its init
	 * method has entered it in a registry that they have too.
	 */
	void clearAfterInitMethods(Object target) {
		this.suspects.removeIf((processor) -> !overrides(processor, BEFORE) && reaches(processor, target, target));
		this.registriesAfterInitMethods = LookedUpRegistries.find(this.suspects, this.container, target, target);
	}

	/** Return those that have kept the instance. */
	List<BeanPostProcessor> find(Object target, Object advised) {
		return this.suspects.stream().filter((processor) -> reaches(processor, target, advised)).toList();
	}

	/**
	 * Return the names of the singletons that have got the instance since its init
	 * methods.
	 */
	Set<String> findRegistries(Object target, Object advised) {
		Set<String> names = LookedUpRegistries.find(this.suspects, this.container, target, advised);
		names.removeAll(this.registriesAfterInitMethods);
		return names;
	}

	/**
	 * Return whether a post-processor's fields lead to an instance.
	 * @param advised the instance with its advice, or the same again
	 */
	static boolean reaches(BeanPostProcessor processor, Object target, Object advised) {
		return anyReaches(List.of(processor, processor.getClass().getNestHost(), processor.getClass()), target,
				advised);
	}

	static boolean anyReaches(List<Object> roots, Object target, Object advised) {
		Set<Object> seen = HeldObjects.newIdentitySet();
		Deque<Object> open = new ArrayDeque<>(roots);
		while (!open.isEmpty() && seen.size() < MAX_SEARCHED) {
			Object owner = open.remove();
			if (owner == target || owner == advised) {
				return true;
			}
			for (Object part : partsOf(owner)) {
				// Only the post-processor's own classes are searched for static fields.
				if (part != null && !(part instanceof Class) && seen.add(part)) {
					open.add(part);
				}
			}
		}
		return false;
	}

	/** The search does not enter Spring's objects, which lead to every bean. */
	private static Collection<? extends @Nullable Object> partsOf(Object owner) {
		try {
			if (owner instanceof Class<?> type) {
				return HeldObjects.inStaticFieldsOf(type);
			}
			if (owner instanceof Object[] array) {
				return Arrays.asList(array);
			}
			if (ApplicationCode.isJdk(owner.getClass())) {
				return itemsOf(owner);
			}
			boolean isSkipped = ApplicationCode.isFramework(owner.getClass())
					|| Supertypes.find(owner.getClass(), LOGGERS) != null;
			return isSkipped ? List.of() : HeldObjects.inInstanceFieldsOf(owner);
		}
		catch (RuntimeException | LinkageError ex) {
			// A field's library is absent, or another thread is changing a collection.
			return List.of();
		}
	}

	private static List<? extends @Nullable Object> itemsOf(Object container) {
		if (container instanceof Map<?, ?> map) {
			return new ArrayList<>(map.values());
		}
		if (container instanceof Set && STRONG_SETS.stream().noneMatch((type) -> type.isInstance(container))) {
			return List.of();
		}
		return (container instanceof Collection<?> items) ? new ArrayList<>(items) : List.of();
	}

}
