package dev.liveconf.load.source;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginTrackedResource;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.AbstractResource;
import org.springframework.core.io.Resource;

/**
 * Stands for a {@link ConfigFile} in a value's {@link Origin}, so that an excerpt shows
 * the text that was parsed, whatever is on disk by then.
 */
public class ConfigFileResource extends AbstractResource {

	private final ConfigFile file;

	protected ConfigFileResource(ConfigFile file) {
		this.file = file;
	}

	/**
	 * Return the resource that an origin points into, if liveconf read it.
	 */
	public static @Nullable ConfigFileResource of(@Nullable Origin origin) {
		if (origin instanceof HiddenOrigin hidden) {
			return of(hidden.parent());
		}
		if (origin instanceof PropertySourceOrigin wrapper) {
			return of(wrapper.getOrigin());
		}
		Resource resource = (origin instanceof TextResourceOrigin text) ? text.getResource() : null;
		return (resource != null && ResourcePaths.unwrap(resource) instanceof ConfigFileResource read) ? read : null;
	}

	public ConfigFile configFile() {
		return this.file;
	}

	/**
	 * Return this resource under the origin of the import that led to it.
	 */
	public Resource withImportOrigin() {
		return OriginTrackedResource.of(this, Origin.from(this.file.resource()));
	}

	@Override
	public InputStream getInputStream() {
		return new ByteArrayInputStream(this.file.bytes());
	}

	@Override
	public boolean exists() {
		return true;
	}

	@Override
	public boolean isFile() {
		return this.file.resource().isFile();
	}

	@Override
	public File getFile() throws IOException {
		return this.file.resource().getFile();
	}

	@Override
	public URL getURL() throws IOException {
		return this.file.resource().getURL();
	}

	@Override
	public Resource createRelative(String relativePath) throws IOException {
		return this.file.resource().createRelative(relativePath);
	}

	@Override
	public @Nullable String getFilename() {
		return this.file.resource().getFilename();
	}

	@Override
	public String getDescription() {
		return new TextResourceOrigin(this.file.resource(), null).toString();
	}

}
