package dev.liveconf.reload.bean;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;

import javax.sql.DataSource;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.usage.BeanCreation;

import org.springframework.beans.BeanUtils;
import org.springframework.cache.CacheManager;
import org.springframework.context.ApplicationListener;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.GenericApplicationListener;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.task.AsyncTaskExecutor;

/**
 * Tells the calls on a proxy that use the bean only for the moment, such as borrowing a
 * connection or sending a mail. They leave their caller with nothing that a later
 * instance would make stale, so it does not become a holder. Only the types of the JDK
 * and of Spring can be known like this.
 */
final class MomentaryCalls {

	static final String REDIS_FACTORY = "org.springframework.data.redis.connection.RedisConnectionFactory";

	/**
	 * This keeps a connection, and subscribes again when its factory is replaced. One
	 * that subscribes before the context starts may belong to the bean in creation alone.
	 */
	private static final String CONTAINER = "org.springframework.data.redis.listener.RedisMessageListenerContainer";

	/** This keeps its connection for good. */
	private static final String REACTIVE_CONTAINER = "org.springframework.data.redis.listener.ReactiveRedisMessageListenerContainer";

	/**
	 * The methods of these lend something, decide one case, or are callbacks that each
	 * instance gets.
	 */
	private static final Set<String> LENDERS_AND_CALLBACKS = Set.of(Object.class.getName(),
			ApplicationListener.class.getName(), GenericApplicationListener.class.getName(),
			SmartApplicationListener.class.getName(), Lifecycle.class.getName(), SmartLifecycle.class.getName(),
			Ordered.class.getName(), DataSource.class.getName(), Executor.class.getName(),
			ExecutorService.class.getName(), AsyncTaskExecutor.class.getName(), ReloadParticipant.class.getName(),
			"org.springframework.transaction.PlatformTransactionManager", "brave.sampler.Sampler",
			"io.opentelemetry.sdk.trace.samplers.Sampler");

	private static final String SERVLET_ROUTER = "org.springframework.web.servlet.function.RouterFunction";

	private static final String REACTIVE_ROUTER = "org.springframework.web.reactive.function.server.RouterFunction";

	/**
	 * Spring looks into these for its checks, meters and registrations, and goes on using
	 * the proxy.
	 */
	private static final Set<String> INSPECTED_BY_SPRING = Set.of(DataSource.class.getName(), Executor.class.getName(),
			CacheManager.class.getName(), "jakarta.servlet.Filter", SERVLET_ROUTER, REACTIVE_ROUTER,
			ReloadableBeanWarnings.SECURITY_CHAIN, REDIS_FACTORY);

	/**
	 * Spring keeps these results, though: the targets of a routing data source, and a
	 * router that is composed of two.
	 */
	private static final Set<String> KEPT_BY_SPRING = Set.of(Map.class.getName(), SERVLET_ROUTER, REACTIVE_ROUTER);

	/**
	 * A method of these that has no result sends something away, or drops it.
	 */
	private static final Set<String> SENDERS = Set.of(CacheManager.class.getName(),
			"org.springframework.web.client.RestOperations", "org.springframework.jdbc.core.JdbcOperations",
			"org.springframework.mail.MailSender", "org.springframework.mail.javamail.JavaMailSender",
			"org.springframework.mail.javamail.JavaMailSenderImpl");

	private MomentaryCalls() {
	}

	static boolean isMomentary(Object instance, Method method) {
		if (Supertypes.declares(LENDERS_AND_CALLBACKS, method) || (method.getReturnType() == void.class
				&& BeanUtils.findPropertyForMethod(method) == null && Supertypes.declares(SENDERS, method))) {
			return true;
		}
		if (Supertypes.find(instance.getClass(), INSPECTED_BY_SPRING) == null
				|| Supertypes.find(method.getReturnType(), KEPT_BY_SPRING) != null) {
			return false;
		}
		Class<?> caller = Callers.ofCall();
		return ApplicationCode.isSpring(caller.getName()) && !isSubscriber(caller);
	}

	/**
	 * Return whether a caller keeps a connection that nothing would move to a later
	 * instance.
	 */
	static boolean isSubscriber(Class<?> caller) {
		String name = caller.getNestHost().getName();
		return name.equals(REACTIVE_CONTAINER) || (name.equals(CONTAINER) && BeanCreation.current() != null);
	}

}
