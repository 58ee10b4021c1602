package dev.liveconf.reload.bean;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import javax.sql.DataSource;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.code.BeanCode;
import dev.liveconf.model.type.StartupRoles;
import dev.liveconf.reload.proxy.ProxyFields;
import dev.liveconf.reload.proxy.ProxyType;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.cache.annotation.Cacheable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.Schedules;
import org.springframework.util.ReflectionUtils;

/**
 * Tells the log at start-up where a bean that follows reloads will not be as it is after
 * a cold start.
 */
final class ReloadableBeanWarnings {

	static final String SECURITY_CHAIN = "org.springframework.security.web.SecurityFilterChain";

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final String bean;

	private final Class<?> targetClass;

	private final ApplicationCode application;

	private final BeanCode code;

	ReloadableBeanWarnings(String beanName, Class<?> targetClass, ReloadableBeanServices services) {
		this.bean = "@Reloadable " + services.describe(beanName);
		this.targetClass = targetClass;
		this.application = services.application();
		this.code = new BeanCode(services.beanFactory(), beanName, targetClass);
	}

	/**
	 * Log what holds for any instance of the class.
	 */
	void logOfClass() {
		List<Method> methods = List.of(ReflectionUtils.getAllDeclaredMethods(this.targetClass));
		if (has(this.targetClass, Cacheable.class)
				|| methods.stream().anyMatch((method) -> has(method, Cacheable.class))) {
			logger.warn(this.bean + " has @Cacheable results, which outlive the "
					+ "instance that made them. If they depend on its settings, put those into the cache key.");
		}
		if (methods.stream().anyMatch(this::isJobOnAnotherThread)) {
			logger.warn(this.bean
					+ " has a @Scheduled method that is reactive or @Async, so liveconf cannot see when a run "
					+ "ends. A run may overlap the next instance's first, and must end within liveconf.close-delay.");
		}
		if (StartupRoles.alsoHearsStartup(this.targetClass) && !ApplicationCode.isFramework(this.targetClass)) {
			logger.info(this.bean + " also hears the events of start-up, which its later instances do not get.");
		}
		if (this.code.onlyActsWhileCreated(this.application)) {
			logger.warn(this.bean + " has nothing to call, so it works by what it does while it is created. "
					+ "Each rebuild does that again, also for a dry run. If it adds something to another object, nothing "
					+ "takes that back: add it in the start() of a SmartLifecycle, and remove it in stop().");
		}
		if (DataSource.class.isAssignableFrom(this.targetClass)) {
			logger.info(this.bean + " can move to another database, which must have its schema by then. "
					+ "Scripts, migrations and Hibernate's ddl-auto run only at start-up.");
		}
		if (Supertypes.find(this.targetClass, Set.of(SECURITY_CHAIN)) != null) {
			logger.warn(this.bean + " follows for requests. Spring Security's WebInvocationPrivilegeEvaluator, "
					+ "which a template can ask whether a URL is allowed, keeps the rules of start-up.");
		}
	}

	private boolean isJobOnAnotherThread(Method method) {
		if (!has(method, Scheduled.class) && !has(method, Schedules.class)) {
			return false;
		}
		return has(method, Async.class) || has(this.targetClass, Async.class)
				|| KotlinDetector.isSuspendingFunction(method)
				|| ReactiveAdapterRegistry.getSharedInstance().getAdapter(method.getReturnType()) != null;
	}

	private static boolean has(AnnotatedElement element, Class<? extends Annotation> annotation) {
		return AnnotatedElementUtils.hasAnnotation(element, annotation);
	}

	/**
	 * Log what a proxy of a type hides.
	 * @param fromFactory whether a method makes the bean, so that its definition does not
	 * name its class
	 */
	void logOfProxy(ProxyType type, boolean fromFactory) {
		List<String> fields = ProxyFields.exposedAndMutable(type.superclass())
			.stream()
			.filter((field) -> this.application.contains(field.getDeclaringClass()))
			.map(Field::getName)
			.toList();
		if (!fields.isEmpty()) {
			logger.warn(this.bean + " has fields that can change, and that other code can use without a call: "
					+ String.join(", ", fields)
					+ ". Its proxy has only a copy of their first values. Make them final, or reach them through methods.");
		}
		List<String> annotations = Stream.of(this.targetClass.getDeclaredAnnotations())
			.<Class<?>>map(Annotation::annotationType)
			.filter(this.application::contains)
			.map((annotation) -> "@" + annotation.getSimpleName())
			.toList();
		if (fromFactory && !type.isA(this.targetClass) && !annotations.isEmpty()) {
			logger.warn(this.bean + " has a proxy that cannot extend " + this.targetClass.getSimpleName()
					+ ", so Spring does not find the bean by " + String.join(", ", annotations)
					+ ". Put that on the @Bean method.");
		}
	}

}
