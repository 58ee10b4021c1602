package dev.liveconf.reload.library;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;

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

import org.springframework.aop.SpringProxy;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Tells the log of a bean that leaves threads or connections behind at each edit, because
 * it has no destroy method.
 * <p>
 * It goes through the fields of the replaced instance and of its successor side by side.
 * Where both have the same object, that is shared and the search ends. Where each has a
 * resource of its own, nothing will close the former's. It runs in a step of the commit,
 * calls none of the application's code, and warns once for each bean.
 */
final class UnclosedResources implements InstanceHandler {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_SEARCHED = 2000;

	/**
	 * What itself holds a thread or a connection. Most other closeable objects only wrap
	 * something, which may be shared, so the search looks inside them.
	 */
	private static final Set<String> RESOURCES = Set.of("java.util.concurrent.ThreadPoolExecutor", "java.util.Timer",
			"java.net.Socket", "java.nio.channels.NetworkChannel", "java.nio.file.WatchService", "java.sql.Connection",
			"com.zaxxer.hikari.HikariDataSource", "io.netty.channel.Channel");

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
		Pair own = findResource(new Pair(former.target(), next.target(), null), findBeans());
		if (own != null && this.warned.add(name)) {
			logger.warn("@Reloadable " + BeanClasses.describe(this.beanFactory, name)
					+ " has no destroy method, so each edit leaves a " + own.former().getClass().getName()
					+ " open, to which its field '" + own.field()
					+ "' leads. Close what the bean itself has created in a destroy method, or make that a bean of its own.");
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

	private static @Nullable Pair findResource(Pair instances, Set<Object> beans) {
		Set<Object> seen = HeldObjects.newIdentitySet();
		Deque<Pair> pending = new ArrayDeque<>(instances.parts());
		while (!pending.isEmpty() && seen.size() < MAX_SEARCHED) {
			Pair pair = pending.remove();
			if (pair.former() == pair.next() || beans.contains(pair.former()) || beans.contains(pair.next())
					|| !seen.add(pair.former())) {
				continue;
			}
			if (isResource(pair.former())) {
				return pair;
			}
			pending.addAll(pair.parts());
		}
		return null;
	}

	private static boolean isResource(Object object) {
		if (object instanceof Thread thread) {
			return thread.isAlive();
		}
		if (object instanceof SpringProxy || Proxy.isProxyClass(object.getClass())) {
			return false;
		}
		if (object instanceof ExecutorService executor && ApplicationCode.isJdk(object.getClass())) {
			// The JDK's other executors end by themselves, or only wrap another.
			boolean hasThreads = executor instanceof ThreadPoolExecutor || executor instanceof ScheduledExecutorService;
			return hasThreads && !executor.isShutdown();
		}
		return Supertypes.find(object.getClass(), RESOURCES) != null;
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
	 * @param field the instance's own field on the way here
	 */
	private record Pair(Object former, Object next, @Nullable String field) {

		List<Pair> parts() {
			if (this.former.getClass() != this.next.getClass()) {
				return List.of();
			}
			if (Proxy.isProxyClass(this.former.getClass())) {
				return List.of(new Pair(Proxy.getInvocationHandler(this.former), Proxy.getInvocationHandler(this.next),
						this.field));
			}
			List<Pair> parts = new ArrayList<>();
			for (Field inner : fieldsOf(this.former)) {
				if (!inner.getType().isPrimitive()) {
					add(ReflectionUtils.getField(inner, this.former), ReflectionUtils.getField(inner, this.next),
							Objects.requireNonNullElse(this.field, inner.getName()), parts);
				}
			}
			Object[] formerItems = HeldObjects.itemsOf(this.former);
			Object[] nextItems = HeldObjects.itemsOf(this.next);
			for (int i = 0; i < Math.min(formerItems.length, nextItems.length); i++) {
				add(formerItems[i], nextItems[i], Objects.requireNonNullElse(this.field, "items"), parts);
			}
			return parts;
		}

		private static void add(@Nullable Object former, @Nullable Object next, String field, List<Pair> parts) {
			if (former != null && next != null) {
				parts.add(new Pair(former, next, field));
			}
		}

	}

}
