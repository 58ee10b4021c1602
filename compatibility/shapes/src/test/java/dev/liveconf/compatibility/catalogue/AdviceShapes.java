package dev.liveconf.compatibility.catalogue;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import jakarta.validation.constraints.NotBlank;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.task.SimpleAsyncTaskExecutorBuilder;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.env.Environment;
import org.springframework.core.task.AsyncTaskExecutor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.Assert;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.catchThrowable;

/**
 * Post-processors and advice.
 */
public final class AdviceShapes {

	private AdviceShapes() {
	}

	@Shape
	public static class Aspects implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Service.class).name();
		}

		@Aspect
		@Component
		@Reloadable
		static class Brackets {

			@Value("${v}")
			private String v;

			@Around("execution(* *..Aspects.Service.*(..))")
			Object around(ProceedingJoinPoint call) throws Throwable {
				return "[" + call.proceed() + "]" + this.v;
			}

		}

		@Component
		@Reloadable
		static class Service {

			@Value("${v}")
			private String v;

			String name() {
				return this.v;
			}

		}

	}

	@Shape(with = BootModule.JDBC, settings = "spring.aop.proxy-target-class=false")
	public static class InterfaceProxies implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Component
		@Reloadable
		static class Service implements Source {

			@Value("${v}")
			private String v;

			@Override
			@Transactional
			public String get() {
				return this.v + TransactionSynchronizationManager.isActualTransactionActive();
			}

		}

	}

	@Shape
	@EnableAsync
	public static class Asynchronous implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			app.context().publishEvent(1L);
			return Journal.next();
		}

		@Bean
		@Reloadable
		Executor taskExecutor(@Value("${v}") String v) {
			return new ThreadPoolTaskExecutorBuilder().threadNamePrefix("pool" + v + "-").corePoolSize(1).build();
		}

		@Component
		@Reloadable
		static class Service {

			@Value("${v}")
			private String v;

			@Async
			@EventListener
			public void on(Long event) {
				Journal.note(this.v + Thread.currentThread().getName());
			}

		}

	}

	@Shape(settings = "spring.threads.virtual.enabled=true")
	public static class VirtualThreads implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			return app.bean(AsyncTaskExecutor.class)
				.submit(() -> Thread.currentThread().getName().substring(0, 5) + Thread.currentThread().isDaemon())
				.get();
		}

		@Bean
		@Reloadable
		SimpleAsyncTaskExecutor executor(SimpleAsyncTaskExecutorBuilder builder, @Value("${v}") String v) {
			return builder.threadNamePrefix("task" + v + "-").build();
		}

	}

	@Shape(with = BootModule.CACHE)
	@EnableCaching
	public static class Cached implements Observed {

		@Override
		public Object observe(App app) {
			String price = app.bean(Prices.class).price();
			Journal.takeCalls();
			return List.of(price, app.bean(Prices.class).price(), app.publish(1L));
		}

		@Component
		@Reloadable
		static class Prices {

			@Value("${v}")
			private String v;

			@Cacheable(cacheNames = "prices", key = "#root.target.setting()")
			public String price() {
				Journal.note("computed");
				return this.v;
			}

			public String setting() {
				return this.v;
			}

			@EventListener
			public void on(Long event) {
				Journal.note("heard " + this.v);
			}

		}

	}

	@Shape(with = BootModule.VALIDATION)
	public static class Validation implements Observed {

		@Override
		public Object observe(App app) {
			return List.of(app.bean(Service.class).greet("a"),
					catchThrowable(() -> app.bean(Service.class).greet("")).getClass());
		}

		@Validated
		@Component
		@Reloadable
		static class Service {

			@Value("${v}")
			private String v;

			public String greet(@NotBlank String name) {
				return name + this.v;
			}

		}

	}

	@Shape
	@EnableResilientMethods
	public static class Retried implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Flaky.class).call();
		}

		@Component
		@Reloadable
		static class Flaky {

			private final AtomicInteger calls = new AtomicInteger();

			@Value("${v}")
			private String v;

			@Retryable(delay = 1)
			public String call() {
				Assert.state(this.calls.incrementAndGet() % 2 == 0, "not yet");
				return this.v;
			}

		}

	}

	@Shape
	public static class Wrapped implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		static BeanPostProcessor decorator() {
			return new BeanPostProcessor() {

				@Override
				public Object postProcessAfterInitialization(Object bean, String beanName) {
					return (bean instanceof Source source) ? new Named("wrapped " + source.get()) : bean;
				}

			};
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return () -> v;
		}

	}

	@Shape(listed = "before the post-processors")
	public static class NeededByAPostProcessor implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get() + app.bean(StringBuilder.class);
		}

		@Bean
		static BeanFactoryPostProcessor early(Source source) {
			return (beanFactory) -> beanFactory.registerSingleton("copy", new StringBuilder(source.get()));
		}

		@Bean
		@Reloadable
		static Source source(Environment environment) {
			return new Named(environment.getProperty("v"));
		}

	}

	@Shape(with = BootModule.JDBC)
	public static class WithAdvice implements Observed {

		@Override
		public Object observe(App app) {
			app.bean(TransactionTemplate.class)
				.executeWithoutResult((status) -> app.context().publishEvent(new EventShapes.Ping()));
			return Journal.takeCalls();
		}

		@Component
		@Reloadable
		static class Orders {

			@Value("${v}")
			private String v;

			@EventListener
			@Transactional
			public void now(EventShapes.Ping ping) {
				Journal.note("now " + this.v + TransactionSynchronizationManager.isActualTransactionActive());
			}

			@TransactionalEventListener
			public void committed(EventShapes.Ping ping) {
				Journal.note("committed " + this.v);
			}

		}

	}

	@Shape(with = BootModule.JDBC)
	public static class MulticasterWithExecutor implements Observed {

		@Override
		public Object observe(App app) throws Exception {
			app.bean(TransactionTemplate.class)
				.executeWithoutResult((status) -> app.context().publishEvent(new EventShapes.Ping()));
			return Journal.next();
		}

		@Bean
		SimpleApplicationEventMulticaster applicationEventMulticaster() {
			SimpleApplicationEventMulticaster multicaster = new SimpleApplicationEventMulticaster();
			multicaster.setTaskExecutor(new SimpleAsyncTaskExecutor());
			return multicaster;
		}

		@Component
		@Reloadable
		static class Orders {

			@Value("${v}")
			private String v;

			@TransactionalEventListener
			public void committed(EventShapes.Ping ping) {
				Journal.note("committed " + this.v);
			}

		}

	}

	@Shape(listed = "has the private handler method around")
	public static class PrivateAdvice implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Service.class).name();
		}

		@Aspect
		@Component
		@Reloadable
		static class Brackets {

			@Value("${v}")
			private String v;

			@Around("execution(* *..PrivateAdvice.Service.*(..))")
			private Object around(ProceedingJoinPoint call) throws Throwable {
				return call.proceed() + this.v;
			}

		}

		@Component
		static class Service {

			String name() {
				return "name";
			}

		}

	}

}
