package dev.liveconf.load.configdata;

import dev.liveconf.load.session.ConfigDataSession;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;

/**
 * Notes each file that Boot looks for, so that an absent one is watched too.
 */
record ObservingResourceLoader(ResourceLoader delegate) implements ResourceLoader {

	@Override
	public Resource getResource(String location) {
		Resource resource = this.delegate.getResource(location);
		if (!location.endsWith("/")) {
			ConfigDataSession.watch(resource);
		}

		return resource;
	}

	@Override
	public @Nullable ClassLoader getClassLoader() {
		return this.delegate.getClassLoader();
	}

}
