package dev.liveconf.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.Live;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;

import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ContextAnnotationAutowireCandidateResolver;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;

/**
 * One shape, started in one variant.
 */
final class RunningShape implements AutoCloseable {

	private final Path file;

	private final Class<?> shape;

	private final ConfigurableApplicationContext context;

	private final List<String> startupCalls;

	RunningShape(Class<?> shape, Variant variant, boolean lazy, Path directory, int v) throws Exception {
		Shape settings = shape.getAnnotation(Shape.class);
		this.file = directory.resolve("application.properties");
		this.shape = variant.classLoader().loadClass(shape.getName());
		save(v, "");
		Journal.takeCalls();
		Journal.takeDestructions();
		SpringApplicationBuilder application = new SpringApplicationBuilder(
				new DefaultResourceLoader(variant.classLoader()), this.shape, AutoConfigured.class)
			.web(List.of(settings.with()).contains(BootModule.WEB) ? WebApplicationType.SERVLET
					: WebApplicationType.NONE)
			.bannerMode(Banner.Mode.OFF)
			.logStartupInfo(false)
			.registerShutdownHook(false)
			.properties("spring.config.location=" + this.file, "spring.main.lazy-initialization=" + lazy,
					"spring.autoconfigure.exclude=" + excludedBy(settings), "server.address=127.0.0.1", "server.port=0",
					"server.shutdown=immediate", "liveconf.watch.enabled=false", "liveconf.close-delay=0",
					"logging.level.root=warn")
			.properties(settings.settings())
			.initializers((GenericApplicationContext context) -> prepare(context, variant));
		ClassLoader former = ClassUtils.overrideThreadContextClassLoader(variant.classLoader());
		try {
			this.context = application.run();
		}
		finally {
			ClassUtils.overrideThreadContextClassLoader(former);
		}
		this.startupCalls = Journal.takeCalls();
	}

	private static String excludedBy(Shape shape) {
		return ImportCandidates.load(AutoConfiguration.class, null)
			.getCandidates()
			.stream()
			.filter((name) -> !name.startsWith("org.springframework.boot.autoconfigure.")
					&& !name.startsWith("dev.liveconf."))
			.filter((name) -> Stream.of(shape.with()).noneMatch((module) -> module.contains(name)))
			.collect(Collectors.joining(","));
	}

	private static void prepare(GenericApplicationContext context, Variant variant) {
		if (variant == Variant.RELOADABLE) {
			context.registerBean(Refusal.class);
		}
		else {
			context.registerBean(ConstantHandles.class);
		}
	}

	void save(int v, String more) throws IOException {
		Files.writeString(this.file, "v=" + v + "\n" + more);
	}

	ConfigurableApplicationContext context() {
		return this.context;
	}

	List<String> startupCalls() {
		return this.startupCalls;
	}

	/**
	 * Return what the shape sees. That is text, since each variant has classes of its
	 * own.
	 */
	String observe() throws Exception {
		Journal.takeCalls();
		return String.valueOf(((Observed) this.context.getBean(this.shape)).observe(new App(this.context)));
	}

	@Override
	public void close() {
		this.context.close();
	}

	@EnableAutoConfiguration
	static class AutoConfigured {

	}

	/**
	 * Rejects an edit as late as can be, when all beans have been built for it.
	 */
	static class Refusal implements ReloadParticipant {

		@Override
		public Set<String> keys() {
			return Set.of("refused");
		}

		@Override
		public Runnable prepare(Binder next) {
			throw new IllegalArgumentException("refused");
		}

	}

	/**
	 * Injects the plain bean, as a constant, where a shape has a {@link Live}.
	 */
	static class ConstantHandles implements BeanFactoryPostProcessor {

		@Override
		public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
			((DefaultListableBeanFactory) beanFactory)
				.setAutowireCandidateResolver(new ContextAnnotationAutowireCandidateResolver() {

					@Override
					public Object getSuggestedValue(DependencyDescriptor descriptor) {
						return (descriptor.getDependencyType() == Live.class)
								? Live.of(beanFactory.getBean(descriptor.getResolvableType().resolveGeneric()))
								: super.getSuggestedValue(descriptor);
					}

				});
		}

	}

}
