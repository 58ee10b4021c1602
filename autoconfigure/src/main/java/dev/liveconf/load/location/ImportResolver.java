package dev.liveconf.load.location;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.remote.RemoteDocument;
import dev.liveconf.load.remote.RemoteSettings;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.Profiles;
import org.springframework.boot.context.config.StandardConfigDataResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;

/**
 * Resolves {@code liveconf:} imports. It also takes files of liveconf's formats whose
 * extension is in upper case, which Boot would look for in lower case.
 */
final class ImportResolver implements ConfigDataLocationResolver<ImportResource> {

	private static final Pattern UPPER_CASE_FILE = Pattern
		.compile("(?:file:|classpath:|(?![a-z]{2,}:))[^*;\\[]*\\.([a-z]*[A-Z][a-zA-Z]*)(?:\\[.*])?");

	private final ResourceLoader resourceLoader;

	ImportResolver(ResourceLoader resourceLoader) {
		this.resourceLoader = resourceLoader;
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return location.hasPrefix(ImportLocation.PREFIX) || hasUpperCaseExtension(location);
	}

	private static boolean hasUpperCaseExtension(ConfigDataLocation location) {
		Matcher file = UPPER_CASE_FILE.matcher(location.getValue());
		BuiltInFormat format = file.matches() ? FileFormats.forExtension(file.group(1)) : null;
		return format instanceof ConfigFormat && !format.isImportOnly();
	}

	@Override
	public List<ImportResource> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		ImportLocation parsed = parse(location);
		if (parsed.isRemote()) {
			return List.of(new ImportResource(parsed, null, RemoteSettings.of(context.getBinder()), false));
		}
		return List.of(new ImportResource(parsed, locate(parsed.target(), context.getParent(), this.resourceLoader),
				null, false));
	}

	@Override
	public List<ImportResource> resolveProfileSpecific(ConfigDataLocationResolverContext context,
			ConfigDataLocation location, Profiles profiles) {
		ImportLocation parsed = parse(location);
		return parsed.isRemote() ? List.of()
				: profiles.getAccepted()
					.stream()
					.map(parsed::forProfile)
					.map((variant) -> new ImportResource(variant,
							locate(variant.target(), context.getParent(), this.resourceLoader), null, true))
					.toList();
	}

	private static ImportLocation parse(ConfigDataLocation location) {
		try {
			ImportLocation parsed = ImportLocation.parse(location.getNonPrefixedValue(ImportLocation.PREFIX),
					location.isOptional());
			if (parsed.isRemote()) {
				RemoteDocument.checkAddress(parsed.target());
			}
			return parsed;
		}
		catch (IllegalArgumentException ex) {
			throw ProblemReport.refusal(ProblemReport.INVALID, ConfigOrigin.inFile(location.getOrigin()),
					"spring.config.import", "spring.config.import: " + ex.getMessage(), null);
		}
	}

	/**
	 * Find a file as Boot does: a path without a prefix is beside the importing file.
	 */
	static Resource locate(String target, @Nullable ConfigDataResource parent, ResourceLoader resourceLoader) {
		if (target.startsWith("classpath:")) {
			return resourceLoader.getResource(target);
		}
		String path = target.startsWith("file:") ? target.substring("file:".length()).replaceFirst("^//(?=/)", "")
				: target;
		Resource importing = (parent instanceof StandardConfigDataResource standard) ? standard.getResource()
				: (parent instanceof ImportResource own) ? own.file() : null;
		if (importing == null || !path.equals(target) || new File(path).isAbsolute()) {
			return new FileSystemResource(path);
		}
		if (importing instanceof ClassPathResource onClassPath) {
			return onClassPath.createRelative(path);
		}
		Path beside = ResourcePaths.pathOf(importing);
		return new FileSystemResource((beside != null) ? beside.resolveSibling(path) : Path.of(path));
	}

}
