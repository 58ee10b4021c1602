package dev.liveconf.compatibility.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.stereotype.Component;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * What other beans do with a reloadable one, or with its instance.
 */
public final class HolderShapes {

	private HolderShapes() {
	}

	@Shape
	public static class FinalThroughLive implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).pattern.get() + app.bean(User.class).derived.get();
		}

		@Bean
		@Reloadable
		Pattern pattern(@Value("${v}") String v) {
			return Pattern.compile(v);
		}

		@Component
		static class User {

			final Live<Pattern> pattern;

			final Live<String> derived;

			User(Live<Pattern> pattern) {
				this.pattern = pattern;
				this.derived = pattern.map(Pattern::pattern);
				this.derived.onChange((before, after) -> Thread.yield());
			}

		}

	}

	record Connection(String v, AtomicBoolean open) implements AutoCloseable {

		@Override
		public void close() {
			this.open.set(false);
		}

	}

	@Shape(listed = "got the instance itself, since Connection is final")
	public static class FinalInjected implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).connection();
		}

		@Bean
		@Reloadable
		Connection connection(@Value("${v}") String v) {
			return new Connection(v, new AtomicBoolean(true));
		}

		@Component
		record User(Connection connection) {
		}

	}

	@Shape(listed = "called get() while it was being set up")
	public static class FinalBehindACopy implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Connection connection(@Value("${v}") String v) {
			return new Connection(v, new AtomicBoolean(true));
		}

		@Bean
		@Reloadable
		Supplier<Connection> factory(Connection connection) {
			return () -> connection;
		}

		@Bean
		Source user(Supplier<Connection> factory) {
			return factory.get()::toString;
		}

	}

	@Shape(listed = "called Live.get()")
	public static class CopiedFromLive implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Pattern pattern(@Value("${v}") String v) {
			return Pattern.compile(v);
		}

		@Bean
		Source user(Live<Pattern> pattern) {
			return new Named(pattern.get().pattern());
		}

	}

	@Shape(listed = "called register() to set it up")
	public static class RegisteredWith implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Component
		@Reloadable
		static class Registry {

			private final List<String> names = new ArrayList<>();

			@Value("${v}")
			private String v;

			void register(String name) {
				this.names.add(name);
			}

			String describe() {
				return this.v + this.names;
			}

		}

		@Bean
		Source plugin(Registry registry) {
			registry.register("plugin");
			return registry::describe;
		}

	}

	@Shape
	public static class OnlyTold implements Observed {

		@Override
		public Object observe(App app) {
			app.bean(Runnable.class).run();
			return Journal.takeCalls().contains("used1");
		}

		@Bean
		@Reloadable
		Consumer<String> audit(@Value("${v}") String v) {
			return (line) -> Journal.note(line + v);
		}

		@Bean
		Runnable user(Consumer<String> audit) {
			audit.accept("created");
			return () -> audit.accept("used");
		}

	}

	@Shape(listed = "called Live.get()", settings = Shape.EAGER)
	public static class TakenAfterSingletons implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).taken;
		}

		@Bean
		@Reloadable
		Connection connection(@Value("${v}") String v) {
			return new Connection(v, new AtomicBoolean(true));
		}

		@Component
		static class User implements SmartInitializingSingleton {

			@Autowired
			private Live<Connection> connection;

			private Connection taken;

			@Override
			public void afterSingletonsInstantiated() {
				this.taken = this.connection.get();
			}

		}

	}

	@Shape(listed = "called Live.get()")
	public static class TakenByAChildContext implements Observed {

		private Source ofChild;

		@Override
		public Object observe(App app) {
			if (this.ofChild == null) {
				Live<Connection> live = app.bean(Holder.class).connection();
				this.ofChild = new SpringApplicationBuilder(Object.class).web(WebApplicationType.NONE)
					.bannerMode(Banner.Mode.OFF)
					.logStartupInfo(false)
					.registerShutdownHook(false)
					.parent((ConfigurableApplicationContext) app.context())
					.initializers((GenericApplicationContext child) -> child.registerBean(Source.class,
							() -> live.get()::toString))
					.run()
					.getBean(Source.class);
			}
			return this.ofChild.get();
		}

		@Bean
		@Reloadable
		Connection connection(@Value("${v}") String v) {
			return new Connection(v, new AtomicBoolean(true));
		}

		@Component
		record Holder(Live<Connection> connection) {
		}

	}

	@Shape(listed = "called enable() to set it up")
	public static class SetUpInAHelper implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Component
		@Reloadable
		static class Features {

			private final Switches switches = new Switches(new LinkedMultiValueMap<>(Map.of("on", new ArrayList<>())));

			@Value("${v}")
			private String v;

			void enable() {
				this.switches.byState().add("on", "search");
			}

			String describe() {
				return this.v + this.switches;
			}

		}

		record Switches(MultiValueMap<String, String> byState) {
		}

		@Bean
		Source plugin(Features features) {
			features.enable();
			return features::describe;
		}

	}

}
