package dev.liveconf.load.location;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.remote.RemoteDocument;
import dev.liveconf.load.remote.RemoteSettings;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.WatchedPath;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.boot.context.config.Profiles;
import org.springframework.boot.context.config.StandardConfigDataResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.Assert;

/**
 * Resolves {@code liveconf:} imports. It also takes files of liveconf's formats whose
 * extension is in upper case, which Boot would look for in lower case.
 */
final class ImportResolver implements ConfigDataLocationResolver<ImportResource> {

	private static final Pattern UPPER_CASE_FILE = Pattern
		.compile("(?:file:|classpath:|(?![a-z]{2,}:))[^*;\\[]*\\.([a-z]*[A-Z][a-zA-Z]*)(?:\\[.*])?");

	private static final Pattern RELATIVE_FILE = Pattern.compile("[^/:*;\\[][^:*;\\[]*\\.(?!xml$)\\w+");

	private final ResourceLoader resourceLoader;

	ImportResolver(ResourceLoader resourceLoader) {
		this.resourceLoader = resourceLoader;
	}

	@Override
	public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
		return location.hasPrefix(ImportLocation.PREFIX) || hasUpperCaseExtension(location)
				|| isOnlyBeside(location, context.getParent());
	}

	/**
	 * Boot looks in the working directory for a relative import of a file that it has not
	 * loaded itself.
	 */
	private boolean isOnlyBeside(ConfigDataLocation location, @Nullable ConfigDataResource parent) {
		String path = location.getValue();
		return parent instanceof ImportResource importing && importing.file() != null
				&& RELATIVE_FILE.matcher(path).matches() && !new File(path).exists()
				&& locate(path, parent, this.resourceLoader).exists();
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
		List<Resource> files = parsed.isPattern() ? matches(parsed, context.getParent())
				: List.of(locate(parsed.target(), context.getParent(), this.resourceLoader));
		if (files.isEmpty()) {
			throw new ConfigDataLocationNotFoundException(location);
		}
		return files.stream().map((file) -> new ImportResource(parsed, file, null, false)).toList();
	}

	/**
	 * Return the files that a pattern matches, in order of name, and watch for more.
	 */
	private List<Resource> matches(ImportLocation location, @Nullable ConfigDataResource parent) {
		String pattern = location.target().substring(location.directory().length());
		Resource template = locate(location.directory() + "any", parent, this.resourceLoader);
		List<Resource> files = new ArrayList<>();
		if (template instanceof ClassPathResource onClassPath) {

			String directory = onClassPath.getPath().replaceFirst("any$", "");
			try {
				for (Resource found : new PathMatchingResourcePatternResolver(this.resourceLoader)
					.getResources("classpath:" + directory + pattern)) {
					files.add(onClassPath.createRelative(String.valueOf(found.getFilename())));
				}
			}
			catch (FileNotFoundException ex) {
				return files;
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}
		else {
			WatchedPath watched = WatchedPath.matching(
					Objects.requireNonNull(Objects.requireNonNull(ResourcePaths.pathOf(template)).getParent()),
					pattern);
			ConfigDataSession.ifOpen((session) -> session.files().add(watched));
			watched.files().forEach((file) -> files.add(new FileSystemResource(file)));
		}
		files.sort(Comparator.comparing((file) -> String.valueOf(file.getFilename())));
		return files;
	}

	@Override
	public List<ImportResource> resolveProfileSpecific(ConfigDataLocationResolverContext context,
			ConfigDataLocation location, Profiles profiles) {
		ImportLocation parsed = parse(location);
		return (parsed.isRemote() || parsed.isPattern()) ? List.of()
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
			Assert.isTrue(!parsed.isPattern() || !parsed.directory().contains("*"),
					"only the file's name can have a *; for directories, use Boot's file:config/*/");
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
		Resource importing = (parent instanceof ImportResource own) ? own.file() : null;
		if (parent instanceof StandardConfigDataResource standard) {
			importing = standard.getResource();
		}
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
