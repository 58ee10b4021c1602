package dev.liveconf.core.bean;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells the application's own classes and beans from those of its libraries.
 */
public final class ApplicationCode {

	private static final String SPRING = "org.springframework.";

	/** This is a fact about packages, so it holds for every context. */
	private static final Set<String> applicationsInSpring = new CopyOnWriteArraySet<>();

	private final ConfigurableListableBeanFactory beanFactory;

	private final Supplier<Set<String>> packages = SingletonSupplier.of(this::findPackages);

	public ApplicationCode(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	/**
	 * Return whether a class belongs to Spring, the JDK or liveconf.
	 */
	public static boolean isFramework(Class<?> type) {
		return isSpring(type.getName()) || type.getName().startsWith("java.") || isLiveConf(type);
	}

	public static boolean isLiveConf(Class<?> type) {
		return type.getName().startsWith("dev.liveconf.")
				&& type.getProtectionDomain() == ApplicationCode.class.getProtectionDomain();
	}

	public static boolean isJdk(Class<?> type) {
		ClassLoader loader = type.getClassLoader();
		return loader == null || loader == ClassLoader.getPlatformClassLoader();
	}

	public static boolean isBoot(Class<?> type) {
		return type.getName().startsWith(SPRING + "boot.");
	}

	/** Return whether a class is Spring's own. */
	public static boolean isSpring(String className) {
		return className.startsWith(SPRING) && applicationsInSpring.stream().noneMatch(className::startsWith);
	}

	/**
	 * Note one of an application's sources. The package of its
	 * {@link SpringBootConfiguration} is the application's, even inside Spring's
	 * namespace.
	 */
	public static void addSource(Object source) {
		if (source instanceof Class<?> type && isSpring(type.getName())
				&& MergedAnnotations.from(type).isPresent(SpringBootConfiguration.class)) {
			applicationsInSpring.add(type.getPackageName() + ".");
		}
	}

	/**
	 * Note the packages that such an application's own classes scan.
	 */
	public static void addScanned(ConfigurableListableBeanFactory beanFactory) {
		if (applicationsInSpring.isEmpty()) {
			return;
		}
		for (String name : beanFactory.getBeanDefinitionNames()) {
			if (beanFactory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
					&& definition.getFactoryMethodMetadata() == null
					&& !isSpring(definition.getMetadata().getClassName())) {
				definition.getMetadata().getAnnotations().stream(ComponentScan.class).forEach(ApplicationCode::addScan);
			}
		}
	}

	private static void addScan(MergedAnnotation<ComponentScan> scan) {
		Stream
			.concat(Stream.of(scan.getStringArray("basePackages")),
					Stream.of(scan.getClassArray("basePackageClasses")).map(Class::getPackageName))
			.forEach((name) -> applicationsInSpring.add(name + "."));
	}

	public boolean contains(Class<?> type) {
		return !isFramework(type) && hasPackageOf(type.getName());
	}

	public boolean hasPackageOf(String className) {
		return this.packages.get()
			.stream()
			.anyMatch((name) -> name.isEmpty() ? className.indexOf('.') < 0 : className.startsWith(name + "."));
	}

	/**
	 * Return whether the application's code defines a bean, whatever its class.
	 */
	public boolean declares(String beanName) {
		Class<?> declaring = BeanClasses.declaring(this.beanFactory, beanName);
		return declaring != null && contains(declaring);
	}

	/**
	 * Return the packages of the application's sources and scanned components.
	 */
	private Set<String> findPackages() {
		Set<String> found = new HashSet<>(AutoConfigurationPackages.has(this.beanFactory)
				? AutoConfigurationPackages.get(this.beanFactory) : List.of());
		for (String name : this.beanFactory.getBeanDefinitionNames()) {
			// An imported class, such as an auto-configuration, has its full name as its
			// bean name.
			if (this.beanFactory.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
					&& definition.getFactoryMethodMetadata() == null
					&& !name.endsWith(definition.getMetadata().getClassName())) {
				found.add(ClassUtils.getPackageName(definition.getMetadata().getClassName()));
			}
		}
		return found;
	}

}
