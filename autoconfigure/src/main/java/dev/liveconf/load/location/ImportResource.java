package dev.liveconf.load.location;

import java.net.URI;
import java.nio.charset.StandardCharsets;

import dev.liveconf.core.text.Sha256;
import dev.liveconf.load.remote.RemoteDocument;
import dev.liveconf.load.remote.RemoteSettings;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.core.io.Resource;

/**
 * One file or URL of a {@code liveconf:} import.
 */
final class ImportResource extends ConfigDataResource {

	private final ImportLocation location;

	private final @Nullable Resource file;

	private final @Nullable RemoteSettings remote;

	private final boolean profileSpecific;

	ImportResource(ImportLocation location, @Nullable Resource file, @Nullable RemoteSettings remote,
			boolean profileSpecific) {
		super(location.options().optional());
		this.location = location;
		this.file = file;
		this.remote = remote;
		this.profileSpecific = profileSpecific;
	}

	ImportLocation location() {
		return this.location;
	}

	@Nullable Resource file() {
		return this.file;
	}

	@Nullable RemoteSettings remote() {
		return this.remote;
	}

	boolean isProfileSpecific() {
		return this.profileSpecific;
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof ImportResource resource && toString().equals(resource.toString());
	}

	@Override
	public int hashCode() {
		return toString().hashCode();
	}

	/**
	 * Return a name that tells imports apart, and leaves out a URL's query.
	 */
	@Override
	public String toString() {
		ImportOptions options = this.location.options();
		String target = this.location.target();
		String query = (this.file == null && target.contains("?"))
				? "?" + Sha256.hex(target.getBytes(StandardCharsets.UTF_8)).substring(0, 4) : "";
		return ((this.file != null) ? ResourcePaths.labelOf(this.file)
				: RemoteDocument.labelOf(URI.create(target)) + query)
				+ ((options.select() != null) ? "[select=" + options.select() + "]" : "")
				+ ((options.mount() != null) ? "[mount=" + options.mount() + "]" : "");
	}

}
