package dev.liveconf.reload.library;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Tells the log of a bean that leaves a connection, a client or an executor open at each
 * edit, because it has no destroy method.
 * <p>
 * It goes through the fields of the replaced instance and of its successor side by side.
 * Where both have the same object, that is shared and the search ends. Where each has a
 * resource of its own, nothing will close the former's. It runs in a step of the commit,
 * calls none of the application's code, and warns once for each bean.
 */
final class UnclosedResources implements InstanceHandler {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_SEARCHED = 2000;

	private static final List<Class<?>> RESOURCES = List.of(AutoCloseable.class, ExecutorService.class, Timer.class);

	/**
	 * These let go of what they hold once they are collected. They are given by name,
	 * because a runtime may lack the module of the HTTP client.
	 */
	private static final Set<String> COLLECTED = Set.of("java.io.InputStream", "java.io.OutputStream", "java.io.Reader",
			"java.io.Writer", "java.net.http.HttpClient", "org.springframework.core.task.SimpleAsyncTaskExecutor");

	private final Set<String> warned = ConcurrentHashMap.newKeySet();

	private final ConfigurableListableBeanFactory beanFactory;

	private final ApplicationCode application;

	private final Generations generations;

	UnclosedResources(ConfigurableListableBeanFactory beanFactory, Generations generations) {
		this.beanFactory = beanFactory;
		this.application = new ApplicationCode(beanFactory);
		this.generations = generations;
	}

	@Override
	public void replaced(CreatedBean former, CreatedBean next) {
		String name = former.beanName();
		if (!former.isOwned() || former.canCleanUp() || this.warned.contains(name)
				|| !this.application.declares(name)) {
			return;
		}
		Object resource = findResource(new Pair(former.target(), next.target()), findBeans());
		if (resource != null && this.warned.add(name)) {
			logger.warn("@Reloadable " + BeanClasses.describe(this.beanFactory, name)
					+ " has no destroy method, and each of its instances has its own " + resource.getClass().getName()
					+ ", which stays open after an edit. Close that in a destroy method, "
					+ "or inject it from a bean of its own.");
		}
	}

	/**
	 * Return the objects that the container or liveconf will destroy.
	 */
	private Set<Object> findBeans() {
		Set<Object> beans = HeldObjects.singletons(this.beanFactory);
		this.generations.current().instances().forEach((instance) -> beans.add(instance.peek()));
		return beans;
	}

	private static @Nullable Object findResource(Pair instances, Set<Object> beans) {
		Set<Object> seen = HeldObjects.newIdentitySet();
		Deque<Pair> pending = new ArrayDeque<>(instances.parts());
		while (!pending.isEmpty() && seen.size() < MAX_SEARCHED) {
			Pair pair = pending.remove();
			if (pair.former() == pair.next() || beans.contains(pair.former()) || beans.contains(pair.next())
					|| !seen.add(pair.former())) {
				continue;
			}
			if (isResource(pair.former()) && !wrapsBean(pair.next(), beans, HeldObjects.newIdentitySet())) {
				return pair.former();
			}
			pending.addAll(pair.parts());
		}
		return null;
	}

	private static boolean isResource(Object object) {
		if (object instanceof Thread thread) {
			return thread.isAlive();
		}
		return RESOURCES.stream().anyMatch((type) -> type.isInstance(object))
				&& Supertypes.find(object.getClass(), COLLECTED) == null;
	}

	/**
	 * Closing such a resource might close the bean for all its users.
	 */
	private static boolean wrapsBean(Object resource, Set<Object> beans, Set<Object> seen) {
		return fieldsOf(resource).stream()
			.map((field) -> ReflectionUtils.getField(field, resource))
			.anyMatch((part) -> part != null && isResource(part) && seen.add(part)
					&& (beans.contains(part) || wrapsBean(part, beans, seen)));
	}

	private static List<Field> fieldsOf(Object owner) {
		try {
			return ApplicationCode.isLiveConf(owner.getClass()) ? List.of()
					: HeldObjects.instanceFields(owner.getClass());
		}
		catch (IllegalStateException ex) {
			// The class has a field of a library that is absent.
			return List.of();
		}
	}

	/**
	 * What the two instances have in the same place.
	 *
	 * @param former the object of the replaced instance
	 * @param next the object of its successor
	 */
	private record Pair(Object former, Object next) {

		List<Pair> parts() {
			if (this.former.getClass() != this.next.getClass()) {
				return List.of();
			}
			if (Proxy.isProxyClass(this.former.getClass())) {
				return List
					.of(new Pair(Proxy.getInvocationHandler(this.former), Proxy.getInvocationHandler(this.next)));
			}
			List<Pair> parts = new ArrayList<>();
			for (Field field : fieldsOf(this.former)) {
				if (!field.getType().isPrimitive()) {
					add(ReflectionUtils.getField(field, this.former), ReflectionUtils.getField(field, this.next),
							parts);
				}
			}
			Object[] formerItems = HeldObjects.itemsOf(this.former);
			Object[] nextItems = HeldObjects.itemsOf(this.next);
			for (int i = 0; i < Math.min(formerItems.length, nextItems.length); i++) {
				add(formerItems[i], nextItems[i], parts);
			}
			return parts;
		}

		private static void add(@Nullable Object former, @Nullable Object next, List<Pair> parts) {
			if (former != null && next != null) {
				parts.add(new Pair(former, next));
			}
		}

	}

}
