package dev.liveconf.compatibility.catalogue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;

import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Lookup;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.DependsOn;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Scope;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.stereotype.Component;

/**
 * The ways in which the container hands one bean to another.
 */
public final class InjectionShapes {

	private InjectionShapes() {
	}

	@Shape
	public static class Points implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Tariff.class).describe();
		}

		@Component
		@Reloadable
		static class Tariff {

			private final String constructed;

			@Value("${v}")
			private String v;

			private String set;

			private String read;

			Tariff(@Value("${v}") String v) {
				this.constructed = v;
			}

			@Autowired
			void set(@Value("${v}") String v, Environment environment) {
				this.set = v;
				this.read = environment.getProperty("v");
			}

			String describe() {
				return this.constructed + this.v + this.set + this.read;
			}

		}

	}

	@Shape
	public static class Qualifiers implements Observed {

		@Override
		public Object observe(App app) {
			User user = app.bean(User.class);
			return Stream
				.of(user.primary, user.qualified, user.byName, user.lazy, user.optional.get(),
						user.provider.getObject(), user.all.get("other"))
				.map(Source::get)
				.toList();
		}

		@Bean({ "main", "alias" })
		@Primary
		@Reloadable
		Source main(@Value("${v}") String v) {
			return new Named("main " + v);
		}

		@Bean
		@Reloadable
		@Qualifier("blue")
		Source other(@Value("${v}") String v) {
			return new Named("other " + v);
		}

		@Component
		static class User {

			@Autowired
			Source primary;

			@Autowired
			@Qualifier("blue")
			Source qualified;

			@Resource(name = "alias")
			Source byName;

			@Lazy
			@Autowired
			Source lazy;

			@Autowired
			Optional<Source> optional;

			@Autowired
			ObjectProvider<Source> provider;

			@Autowired
			Map<String, Source> all;

		}

	}

	@Shape
	public static class Generics implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).a().apply("x") + app.bean(User.class).b().apply(1);
		}

		@Bean
		@Reloadable
		Function<String, String> text(@Value("${v}") String v) {
			return (in) -> in + v;
		}

		@Bean
		@Reloadable
		Function<Integer, Integer> number(@Value("${v}") int v) {
			return (in) -> in + v;
		}

		@Component
		record User(Function<String, String> a, Function<Integer, Integer> b) {
		}

	}

	@Shape
	public static class Ordering implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(User.class).sources().stream().map(Source::get).toList();
		}

		@Bean
		@Reloadable
		Source last(@Value("${v}") String v) {
			return () -> "last " + v;
		}

		@Bean
		@Reloadable
		@Order(3)
		Source byMethod(@Value("${v}") String v) {
			return new Named("method " + v);
		}

		@Bean
		@Reloadable
		Source byClass(@Value("${v}") String v) {
			return new First("class " + v);
		}

		@Bean
		@Reloadable
		Source byRecord(@Value("${v}") String v) {
			return new Second("record " + v);
		}

		@Bean
		@Reloadable
		Source byInterface(@Value("${v}") String v) {
			return new Ranked("interface " + v, 4);
		}

		@Component
		record User(List<Source> sources) {
		}

		@Order(1)
		static class First extends Named {

			First(String name) {
				super(name);
			}

		}

		@Priority(2)
		record Second(String get) implements Source {
		}

	}

	record Ranked(String get, int getOrder) implements Source, Ordered {
	}

	@Shape
	public static class ByActualClass implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get() + app.bean(Named.class).get();
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return new Named(v);
		}

	}

	@Shape
	public static class LookupMethod implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Maker.class).describe();
		}

		@Bean
		@Scope("prototype")
		Named fresh() {
			return new Named("fresh");
		}

		@Component
		@Reloadable
		abstract static class Maker {

			@Value("${v}")
			private String v;

			@Lookup
			abstract Named make();

			String describe() {
				return make().get() + this.v + (make() != make());
			}

		}

	}

	@Shape(listed = "circular reference", settings = "spring.main.allow-circular-references=true")
	@Import({ Circular.Egg.class, Circular.Hen.class })
	public static class Circular implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Egg.class).describe();
		}

		@Reloadable
		static class Egg {

			@Value("${v}")
			private String v;

			@Autowired
			private Hen hen;

			String describe() {
				return this.v + (this.hen.egg != null);
			}

		}

		static class Hen {

			@Autowired
			Egg egg;

		}

	}

	@Shape
	public static class Background implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		Executor bootstrapExecutor() {
			return new SimpleAsyncTaskExecutor();
		}

		@Bean(bootstrap = Bean.Bootstrap.BACKGROUND)
		@Reloadable
		Source slow(@Value("${v}") String v) throws InterruptedException {
			Thread.sleep(200);
			return new Named(v);
		}

		@Bean
		@Reloadable
		Runnable meanwhile() {
			return Thread::yield;
		}

	}

	@Shape
	@Configuration
	public static class BeanMethodCall implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Supplier.class).get();
		}

		@Bean
		@Reloadable
		Named inner(@Value("${v}") String v) {
			return new Named(v);
		}

		@Bean
		@DependsOn("inner")
		Supplier<String> outer() {
			return inner(null)::get;
		}

	}

	@Shape
	@EnableConfigurationProperties(PlainProperties.Settings.class)
	public static class PlainProperties implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Source source(Settings settings) {
			return new Named(settings.v());
		}

		@ConfigurationProperties
		record Settings(String v) {
		}

	}

	@Shape(listed = "it is a FactoryBean")
	public static class Factory implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		FactoryBean<Source> source(@Value("${v}") String v) {
			return new FactoryBean<>() {

				@Override
				public Source getObject() {
					return new Named(v);
				}

				@Override
				public Class<?> getObjectType() {
					return Source.class;
				}

			};
		}

	}

	@Shape(listed = "it is null")
	public static class Absent implements Observed {

		@Override
		public Object observe(App app) {
			return app.context().getBeanProvider(Source.class).getIfAvailable() != null;
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") int v) {
			return (v == 1) ? null : new Named("present");
		}

	}

}
