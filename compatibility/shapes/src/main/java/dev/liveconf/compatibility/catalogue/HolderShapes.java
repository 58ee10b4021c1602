package dev.liveconf.compatibility.catalogue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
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
import lombok.Data;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/**
 * What other beans do with a reloadable one, or with its instance.
 */
public final class HolderShapes {

	private HolderShapes() {
	}

	@Shape
	public static class NeighboursField implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).limits().max;
		}

		@Component
		@Reloadable
		static class Limits {

			@Value("${v}")
			String max;

		}

		@Component
		record User(Limits limits) {
		}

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

	@Shape(listed = "is a value whose fields other values read")
	public static class JdkValue implements Observed {

		@Override
		public Object observe(App app) {
			return BigDecimal.TEN.multiply(app.bean(User.class).rate());
		}

		@Bean
		@Reloadable
		BigDecimal rate(@Value("${v}") int v) {
			return BigDecimal.valueOf(v);
		}

		@Component
		record User(BigDecimal rate) {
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

	@Shape
	public static class Fluent implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Builder.class).and().build() + (app.bean(Builder.class).and() == app.bean(Builder.class));
		}

		@Component
		@Reloadable
		static class Builder {

			@Value("${v}")
			private String v;

			Builder and() {
				return this;
			}

			String build() {
				return this.v;
			}

		}

	}

	@Shape
	public static class OtherClassLater implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).greeter().andThen(String::trim).apply("you")
					+ app.bean(User.class).greeter().apply("me");
		}

		@Bean
		@Reloadable
		Function<String, String> greeter(@Value("${v}") int v) {
			return (v == 1) ? new Polite() : new Brief();
		}

		@Component
		record User(Function<String, String> greeter) {
		}

		static class Polite implements Function<String, String> {

			@Override
			public String apply(String name) {
				return "Dear " + name;
			}

		}

		static class Brief implements Function<String, String> {

			@Override
			public String apply(String name) {
				return "Hi " + name;
			}

		}

	}

	@Shape
	public static class JdkList implements Observed {

		@Override
		public Object observe(App app) {
			Object hosts = app.context().getBean("hosts");
			return List.of(hosts.toString(), hosts.equals(List.of("1")), hosts.hashCode());
		}

		@Bean
		@Reloadable
		List<String> hosts(@Value("${v}") String v) {
			return new ArrayList<>(List.of(v));
		}

	}

	@Shape
	public static class Lombok implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Limits.class).getMax() + " " + new Limits().equals(app.bean(Limits.class));
		}

		@Data
		@Component
		@Reloadable
		static class Limits {

			@Value("${v}")
			private int max;

		}

	}

}
