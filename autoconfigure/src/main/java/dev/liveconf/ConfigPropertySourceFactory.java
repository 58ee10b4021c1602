package dev.liveconf;

import java.io.IOException;

import dev.liveconf.edit.AnnotatedFiles;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertySourceFactory;

/**
 * Lets {@code @PropertySource} and {@code @TestPropertySource} read TOML, YAML, JSON,
 * HOCON, INI, XML and .env, by the file's extension.
 * <p>
 * Spring tells a factory nothing of the active profiles, so a file with settings for a
 * profile is refused. Use {@code spring.config.import} for such a file.
 */
public final class ConfigPropertySourceFactory implements PropertySourceFactory {

	/**
	 * {@inheritDoc}
	 * @throws ConfigException if the file is broken
	 */
	@Override
	public PropertySource<?> createPropertySource(@Nullable String name, EncodedResource resource) throws IOException {
		return AnnotatedFiles.read(name, resource);
	}

}
