package dev.liveconf.load.configdata;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.load.session.SourceContent;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.PropertySourceDescriptor;
import org.springframework.core.io.support.PropertySourceFactory;
import org.springframework.core.io.support.PropertySourceProcessor;
import org.springframework.util.function.SingletonSupplier;

/**
 * The files that {@code @PropertySource("file:...")} adds. Spring's own processor loads
 * them again.
 */
final class AnnotatedPropertySources {

	private final ConfigurableApplicationContext context;

	private final Supplier<List<PropertySourceDescriptor>> descriptors = SingletonSupplier.of(this::findDescriptors);

	/**
	 * The names of the sources of start-up, highest first.
	 */
	private final List<String> order = new ArrayList<>();

	/**
	 * The names of those that loading again would not reproduce.
	 */
	private final Set<String> leftAlone = new HashSet<>();

	AnnotatedPropertySources(ConfigurableApplicationContext context) {
		this.context = context;
	}

	/**
	 * Return those that start-up loaded.
	 * @param unknown the running sources that nothing else accounts for. Most
	 * applications have none, and their classes are not searched.
	 */
	List<PropertySource<?>> findAmong(List<PropertySource<?>> unknown) {
		List<PropertySource<?>> found = new ArrayList<>();
		List<PropertySource<?>> loaded = unknown.isEmpty() ? List.of() : loadQuietly();
		for (PropertySource<?> source : unknown) {
			int index = loaded.indexOf(source);
			if (index >= 0 && SourceContent.isSame(source, loaded.get(index))) {
				found.add(source);
				this.order.add(source.getName());
			}
			else {
				this.leftAlone.add(source.getName());
			}
		}
		return found;
	}

	private List<PropertySource<?>> loadQuietly() {
		try {
			return load();
		}
		catch (RuntimeException ex) {
			return List.of();
		}
	}

	/**
	 * Load the files, and have the current session watch them.
	 */
	List<PropertySource<?>> load() {
		ConfigurableEnvironment scratch = new ScratchEnvironment(List.of());
		PropertySourceProcessor processor = new PropertySourceProcessor(scratch,
				new PathMatchingResourcePatternResolver(new ObservingResourceLoader(this.context)));
		for (PropertySourceDescriptor descriptor : this.descriptors.get()) {
			try {
				processor.processPropertySource(descriptor);
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}
		return scratch.getPropertySources()
			.stream()
			.filter((source) -> !this.leftAlone.contains(source.getName()))
			.sorted(Comparator.comparingInt((source) -> this.order.indexOf(source.getName())))
			.toList();
	}

	private List<PropertySourceDescriptor> findDescriptors() {
		Set<PropertySourceDescriptor> descriptors = new LinkedHashSet<>();
		for (String name : this.context.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.of(this.context.getBeanFactory(), name);
			if (type != null && !ApplicationCode.isSpring(type.getName())) {
				MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.SUPERCLASS)
					.stream(org.springframework.context.annotation.PropertySource.class)
					.map(this::describe)
					.filter(AnnotatedPropertySources::namesAFile)
					.forEach(descriptors::add);
			}
		}
		return List.copyOf(descriptors);
	}

	@SuppressWarnings("unchecked")
	private PropertySourceDescriptor describe(MergedAnnotation<?> annotation) {
		Class<?> factory = annotation.getClass("factory");
		String name = annotation.getString("name");
		String encoding = annotation.getString("encoding");
		return new PropertySourceDescriptor(
				Stream.of(annotation.getStringArray("value"))
					.map(this.context.getEnvironment()::resolvePlaceholders)
					.toList(),
				annotation.getBoolean("ignoreResourceNotFound"), name.isEmpty() ? null : name,
				(factory != PropertySourceFactory.class) ? (Class<? extends PropertySourceFactory>) factory : null,
				encoding.isEmpty() ? null : encoding);
	}

	/**
	 * Loading anything but a file or a class path resource may have effects.
	 */
	private static boolean namesAFile(PropertySourceDescriptor descriptor) {
		return descriptor.locations().stream().anyMatch((location) -> location.startsWith("file:"))
				&& descriptor.locations()
					.stream()
					.allMatch((location) -> location.startsWith("file:") || location.startsWith("classpath"));
	}

}
