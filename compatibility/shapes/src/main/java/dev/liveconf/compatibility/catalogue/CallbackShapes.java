package dev.liveconf.compatibility.catalogue;

import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.Lifecycle;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * What the container and Boot call on a bean, from its creation to its destruction.
 */
public final class CallbackShapes {

	private CallbackShapes() {
	}

	@Shape
	public static class AllCallbacks implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean(initMethod = "open", destroyMethod = "release")
		@Reloadable
		Source full(@Value("${v}") String v) {
			return new Full(v);
		}

		static class Full implements Source, BeanNameAware, BeanFactoryAware, ApplicationContextAware, InitializingBean,
				SmartInitializingSingleton, DisposableBean {

			private final StringJoiner calls;

			private final String v;

			private BeanFactory factory;

			Full(String v) {
				this.calls = new StringJoiner(" ").add(v);
				this.v = v;
			}

			@Override
			public void setBeanName(String name) {
				this.calls.add(name);
			}

			@Override
			public void setBeanFactory(BeanFactory factory) {
				this.factory = factory;
			}

			@Override
			public void setApplicationContext(ApplicationContext context) {
				this.calls.add("" + (this.factory == context.getAutowireCapableBeanFactory()));
			}

			@PostConstruct
			private void annotated() {
				this.calls.add("annotated");
			}

			@Override
			public void afterPropertiesSet() {
				this.calls.add("set");
			}

			void open() {
				this.calls.add("open");
			}

			@Override
			public void afterSingletonsInstantiated() {
				this.calls.add("all");
			}

			@Override
			public String get() {
				return this.calls.toString();
			}

			@PreDestroy
			private void before() {
				Journal.destroyed("before " + this.v);
			}

			@Override
			public void destroy() {
				Journal.destroyed("destroy " + this.v);
			}

			void release() {
				Journal.destroyed("release " + this.v);
			}

		}

	}

	@Shape
	public static class AnnotatedClose implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Session.class).name();
		}

		@Component
		@Reloadable
		static class Session implements AutoCloseable {

			@Value("${v}")
			private String v;

			String name() {
				return this.v;
			}

			@Override
			@PreDestroy
			public void close() {
				Journal.destroyed("close " + this.v);
			}

		}

	}

	public static class Worker implements SmartLifecycle {

		private static final Set<String> running = ConcurrentHashMap.newKeySet();

		private final String name;

		Worker(String name) {
			this.name = name;
		}

		@Override
		public void start() {
			running.add(this.name);
		}

		@Override
		public void stop() {
			running.remove(this.name);
		}

		@Override
		public boolean isRunning() {
			return running.contains(this.name);
		}

	}

	@Shape
	public static class Lifecycles implements Observed {

		@Override
		public Object observe(App app) {
			return new TreeSet<>(Worker.running);
		}

		@Bean
		@Reloadable
		Worker worker(@Value("${v}") String v) {
			return new Worker("open " + v);
		}

		@Bean
		@Reloadable
		Sealed sealed(@Value("${v}") String v) {
			return new Sealed("final " + v);
		}

		static final class Sealed extends Worker {

			Sealed(String name) {
				super(name);
			}

		}

	}

	@Shape(settings = Shape.EAGER)
	public static class LifecycleLater implements Observed {

		@Override
		public Object observe(App app) {
			return app.context().getBean("worker", Lifecycle.class).isRunning();
		}

		@Bean
		@Reloadable
		Lifecycle worker(@Value("${v}") int v) {
			return new Worker("flagged") {

				@Override
				public boolean isAutoStartup() {
					return v == 2;
				}

			};
		}

	}

	@Shape
	public static class StoppedByHand implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Worker.class).name + Worker.running;
		}

		@Bean
		@Reloadable
		Worker worker(@Value("${v}") String v) {
			return new Worker(v);
		}

		@Bean
		ApplicationRunner operator(Worker worker) {
			return (arguments) -> worker.stop();
		}

	}

	@Shape(listed = "ApplicationRunner runs only at start-up", settings = Shape.EAGER)
	public static class Runner implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return new Loader(v);
		}

		static class Loader extends Named implements ApplicationRunner {

			private String loaded;

			Loader(String name) {
				super(name);
			}

			@Override
			public void run(ApplicationArguments arguments) {
				this.loaded = super.get();
			}

			@Override
			public String get() {
				return this.loaded;
			}

		}

	}

	@Shape(listed = "it listens to ApplicationReadyEvent")
	public static class FilledWhenReady implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Warm.class).read();
		}

		@Component
		@Reloadable
		static class Warm {

			@Value("${v}")
			private String v;

			private String cache;

			@EventListener(ApplicationReadyEvent.class)
			void fill() {
				this.cache = this.v;
			}

			String read() {
				return this.cache.trim();
			}

		}

	}

}
