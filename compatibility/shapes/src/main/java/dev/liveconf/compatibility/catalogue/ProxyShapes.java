package dev.liveconf.compatibility.catalogue;

import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;
import lombok.Data;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.util.SerializationUtils;

/**
 * Uses of a bean in which a proxy could differ from its instance.
 */
public final class ProxyShapes {

	private ProxyShapes() {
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

	@Shape(listed = "is a value whose fields other values read")
	public static class PathAndBits implements Observed {

		@Override
		public Object observe(App app) {
			BitSet all = new BitSet();
			all.or(app.bean(User.class).bits());
			return Path.of("base").resolve(app.bean(User.class).path()) + " " + all;
		}

		@Bean
		@Reloadable
		Path path(@Value("${v}") String v) {
			return Path.of(v);
		}

		@Bean
		@Reloadable
		BitSet bits(@Value("${v}") long v) {
			return BitSet.valueOf(new long[] { v });
		}

		@Component
		record User(Path path, BitSet bits) {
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

	@Shape(listed = "uses it as a key")
	public static class UsedAsAKey implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Lombok.Limits limits() {
			return new Lombok.Limits();
		}

		@Bean
		Source names(Lombok.Limits limits) {
			Map<Object, String> names = new HashMap<>();
			names.put(limits, "found");
			return () -> names.get(limits) + limits.getMax();
		}

	}

	@Shape
	public static class Serialized implements Observed {

		@Override
		public Object observe(App app) {
			return Arrays.toString(SerializationUtils.serialize(app.bean(Text.class)));
		}

		@Component
		@Reloadable
		@SuppressWarnings("serial")
		static class Text implements Serializable {

			@Value("${v}")
			private String v;

			String get() {
				return this.v;
			}

		}

	}

}
