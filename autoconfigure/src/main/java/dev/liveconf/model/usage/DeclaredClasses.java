package dev.liveconf.model.usage;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the classes that would define beans if every condition held and every profile
 * were active.
 */
final class DeclaredClasses {

	private final Set<Class<?>> found = new LinkedHashSet<>();

	private final Set<String> scanned = new HashSet<>();

	private final ConfigurableListableBeanFactory beanFactory;

	private DeclaredClasses(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	static Set<Class<?>> find(ConfigurableListableBeanFactory beanFactory) {
		DeclaredClasses classes = new DeclaredClasses(beanFactory);
		for (String name : beanFactory.getBeanDefinitionNames()) {
			classes.add(BeanClasses.of(beanFactory, name));
		}
		ConditionEvaluationReport report = ConditionEvaluationReport.find(beanFactory);
		if (report != null) {
			report.getConditionAndOutcomesBySource().keySet().forEach((source) -> classes.add(source.split("#", 2)[0]));
		}
		return classes.found;
	}

	private void add(@Nullable String className) {
		if (className != null && !ApplicationCode.isSpring(className)) {
			try {
				add(ClassUtils.forName(className, this.beanFactory.getBeanClassLoader()));
			}
			catch (ClassNotFoundException | LinkageError ex) {
				LogFactory.getLog(DeclaredClasses.class).trace("Cannot load " + className, ex);
			}
		}
	}

	private void add(@Nullable Class<?> type) {
		if (type != null && !ApplicationCode.isFramework(type) && ReadableAnnotations.areOn(type)
				&& this.found.add(type)) {
			BeanSites.scanQuietly(type, () -> follow(type));
		}
	}

	private void follow(Class<?> type) {
		MergedAnnotations annotations = MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.SUPERCLASS);
		Stream.concat(annotations.stream(Import.class), annotations.stream(EnableConfigurationProperties.class))
			.flatMap((imports) -> Stream.of(imports.getClassArray("value")))
			.forEach(this::add);
		Stream.concat(annotations.stream(ComponentScan.class), annotations.stream(ConfigurationPropertiesScan.class))
			.flatMap((scan) -> packagesOf(scan, type).stream())
			.forEach(this::scan);
		Stream.of(type.getDeclaredClasses())
			.filter((member) -> ReadableAnnotations.areOn(member)
					&& MergedAnnotations.from(member).isPresent(Component.class))
			.forEach(this::add);
		ReflectionUtils.doWithMethods(type, (method) -> add(method.getReturnType()), BeanSites::isBeanMethod);
	}

	private static List<String> packagesOf(MergedAnnotation<?> scan, Class<?> declaring) {
		List<String> packages = Stream
			.concat(Stream.of(scan.getStringArray("basePackages")),
					Stream.of(scan.getClassArray("basePackageClasses")).map(Class::getPackageName))
			.toList();
		return packages.isEmpty() ? List.of(declaring.getPackageName()) : packages;
	}

	private void scan(String basePackage) {
		if (!this.scanned.add(basePackage)) {
			return;
		}
		ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false) {

			/**
			 * The usual method would evaluate conditions.
			 */
			@Override
			protected boolean isCandidateComponent(MetadataReader reader) {
				return reader.getAnnotationMetadata().isAnnotated(Component.class.getName())
						|| reader.getAnnotationMetadata().isAnnotated(ConfigurationProperties.class.getName());
			}

		};
		scanner.setResourceLoader(new DefaultResourceLoader(this.beanFactory.getBeanClassLoader()));
		scanner.findCandidateComponents(basePackage).forEach((candidate) -> add(candidate.getBeanClassName()));
	}

}
