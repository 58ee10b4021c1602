package dev.liveconf.reload.environment;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.PropertySources;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.ReflectionUtils;

/**
 * Stands in for a property source while {@link EnvironmentViews a view} is open, and
 * gives each thread the source of that name which the thread should see.
 * <p>
 * Code that walks the sources tests for {@link MapPropertySource} and its subclasses, so
 * the stand-in is of the same kind. Boot's binder keeps the names of a source, and would
 * mix up the threads, but it looks inside a source that holds an environment. So the
 * stand-in holds an object that is both a map and an environment.
 */
final class SourceMask implements InvocationHandler {

	private static final ConfigurableEnvironment NOTHING = NestedPropertySources.environmentOf(List.of());

	private final String name;

	private final @Nullable PropertySource<?> masked;

	private final ConfigurableEnvironment unmasked;

	private final Supplier<@Nullable PropertySources> view;

	/**
	 * Create a mask.
	 * @param name the name of the source
	 * @param masked the running source, unless only a view has one of that name
	 * @param view gives the sources of the calling thread's view, if it has one
	 */
	SourceMask(String name, @Nullable PropertySource<?> masked, Supplier<@Nullable PropertySources> view) {
		this.name = name;
		this.masked = masked;
		this.unmasked = (masked != null) ? NestedPropertySources.environmentOf(List.of(masked)) : NOTHING;
		this.view = view;
	}

	static @Nullable SourceMask of(PropertySource<?> source) {
		Object held = source.getSource();
		return (Proxy.isProxyClass(held.getClass()) && Proxy.getInvocationHandler(held) instanceof SourceMask mask)
				? mask : null;
	}

	@Nullable PropertySource<?> masked() {
		return this.masked;
	}

	@SuppressWarnings("unchecked")
	PropertySource<?> toSourceLike(PropertySource<?> model) {
		Object both = Proxy.newProxyInstance(SourceMask.class.getClassLoader(),
				new Class<?>[] { Map.class, ConfigurableEnvironment.class }, this);
		if (model instanceof OriginTrackedMapPropertySource) {
			return new OriginTrackedMapPropertySource(this.name, (Map<String, Object>) both);
		}
		if (model instanceof SystemEnvironmentPropertySource) {
			return new SystemEnvironmentPropertySource(this.name, (Map<String, Object>) both);
		}
		if (model instanceof MapPropertySource) {
			return new MapPropertySource(this.name, (Map<String, Object>) both);
		}
		return new NestedPropertySources(this.name, (ConfigurableEnvironment) both);
	}

	@Override
	public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
		PropertySources seen = this.view.get();
		Object[] passed = (arguments != null) ? arguments : new Object[0];
		if (method.getDeclaringClass() == Map.class) {
			PropertySource<?> source = (seen != null) ? seen.get(this.name) : this.masked;
			return ReflectionUtils.invokeMethod(method, mapOf(source), passed);
		}
		// The overlay gives a view all its values.
		return ReflectionUtils.invokeMethod(method, (seen != null) ? NOTHING : this.unmasked, passed);
	}

	private static Map<String, Object> mapOf(@Nullable PropertySource<?> source) {
		if (source != null && source.getClass() == OriginTrackedMapPropertySource.class) {
			return ((MapPropertySource) source).getSource();
		}
		return (source instanceof EnumerablePropertySource<?> enumerable) ? new SourceMap(enumerable) : Map.of();
	}

	/**
	 * The values of a source that may work them out only when it is asked.
	 */
	private static final class SourceMap extends AbstractMap<String, Object> {

		private final EnumerablePropertySource<?> source;

		SourceMap(EnumerablePropertySource<?> source) {
			this.source = source;
		}

		@Override
		public @Nullable Object get(Object key) {
			return this.source.getProperty(key.toString());
		}

		@Override
		public boolean containsKey(Object key) {
			return this.source.containsProperty(key.toString());
		}

		@Override
		public Set<String> keySet() {
			return new LinkedHashSet<>(List.of(this.source.getPropertyNames()));
		}

		@Override
		public Set<Map.Entry<String, Object>> entrySet() {
			Map<String, Object> values = new LinkedHashMap<>();
			keySet().forEach((key) -> values.computeIfAbsent(key, this::get));
			return values.entrySet();
		}

	}

}
