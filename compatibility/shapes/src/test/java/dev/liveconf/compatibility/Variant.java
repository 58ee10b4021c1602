package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;

import dev.liveconf.compatibility.catalogue.InjectionShapes;

import org.springframework.core.OverridingClassLoader;
import org.springframework.util.ClassUtils;

/**
 * The three forms in which each shape runs. They differ only in their class loader.
 */
enum Variant {

	/**
	 * Spring alone, which gives the expected results.
	 */
	PLAIN(new CatalogueLoader(true)),

	/**
	 * With the starter, and without the annotation.
	 */
	STARTER(new CatalogueLoader(false)),

	/**
	 * As it is written.
	 */
	RELOADABLE(Variant.class.getClassLoader());

	private final ClassLoader classLoader;

	Variant(ClassLoader classLoader) {
		this.classLoader = classLoader;
	}

	ClassLoader classLoader() {
		return this.classLoader;
	}

	/**
	 * Loads the shapes with {@code @Reloadable} renamed to an annotation that does not
	 * exist, and may hide the files through which Boot finds the starter.
	 */
	private static final class CatalogueLoader extends OverridingClassLoader {

		private final boolean hidesStarter;

		CatalogueLoader(boolean hidesStarter) {
			super(Variant.class.getClassLoader());
			this.hidesStarter = hidesStarter;
		}

		@Override
		protected boolean isEligibleForOverriding(String className) {
			return className.startsWith(InjectionShapes.class.getPackageName() + ".")
					&& !className.contains(ClassUtils.CGLIB_CLASS_SEPARATOR);
		}

		@Override
		protected byte[] transformIfNecessary(String name, byte[] bytes) {
			return new String(bytes, StandardCharsets.ISO_8859_1)
				.replace("Ldev/liveconf/Reloadable;", "Ldev/liveconf/Unloadable;")
				.getBytes(StandardCharsets.ISO_8859_1);
		}

		@Override
		public Enumeration<URL> getResources(String name) throws IOException {
			List<URL> found = Collections.list(super.getResources(name));
			found.removeIf((url) -> this.hidesStarter && url.toString().contains("liveconf-spring-boot"));
			return Collections.enumeration(found);
		}

	}

}
