package dev.liveconf.load.configdata;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.ParsedFiles;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.RandomValuePropertySource;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.FileSystemResource;

/**
 * The way that a pass of Boot took through local files. Boot would take it again while
 * the same files exist and nothing that steers it has changed, so an ordinary edit needs
 * only those files read again. When in doubt, there is no route.
 */
final class KnownRoute {

	private static final List<String> STEERING = List.of("springconfig", "springprofiles", "springmaincloudplatform",
			"liveconf");

	private final LoadedConfigData taken;

	private final List<Object> steering;

	/**
	 * What Boot looks for and no hash covers: directories, and files in a directory of
	 * the class path.
	 */
	private final List<File> unwatched;

	private final List<File> foundUnwatched;

	private KnownRoute(LoadedConfigData taken, List<Object> steering, List<File> unwatched) {
		this.taken = taken;
		this.steering = steering;
		this.unwatched = unwatched;
		this.foundUnwatched = unwatched.stream().filter(File::exists).toList();
	}

	/**
	 * Return the route of a pass, if it read nothing but files whose bytes alone decide
	 * their content.
	 * @param start the sources that the pass started with
	 * @param classPath the directories of the class path
	 */
	static @Nullable KnownRoute of(LoadedConfigData taken, ConfigDataSession session, List<PropertySource<?>> start,
			List<File> classPath) {
		Set<String> lookups = session.classPathLookups();
		ParsedFiles parsed = taken.parsed();
		if (lookups == null || !taken.isWhole() || !taken.polled().isEmpty() || !parsed.canBeReadAgain()
				|| !parsed.sourcesByName()
					.keySet()
					.containsAll(taken.sources().stream().map(PropertySource::getName).toList())) {
			return null;
		}
		List<Object> steering = steeringOf(start, parsed);
		if (steering == null) {
			return null;
		}
		List<File> unwatched = new ArrayList<>();
		classPath.forEach((root) -> lookups.forEach((path) -> unwatched.add(new File(root, path))));
		session.directoryLookups().forEach((directory) -> unwatched.add(directory.toFile()));
		KnownRoute route = new KnownRoute(taken, steering, unwatched);
		// Another library's loader has read any other file, even if that gave no source.
		Set<Path> unread = new HashSet<>(taken.files().existingFiles());
		route.foundUnwatched.stream()
			.filter(File::isFile)
			.forEach((file) -> unread.add(ResourcePaths.pathOf(new FileSystemResource(file))));
		parsed.all().forEach((file) -> unread.remove(file.file().path()));
		return unread.isEmpty() ? route : null;
	}

	/**
	 * Read the same files again, in a session that is open.
	 * @return the route with what they hold now, or {@code null} if Boot might take
	 * another
	 */
	@Nullable KnownRoute follow(ConfigDataSession session, List<PropertySource<?>> start) {
		this.taken.files().paths().forEach(session.files()::add);
		if (!session.files().existingFiles().equals(this.taken.files().existingFiles())) {
			return null;
		}
		this.taken.parsed().readAgain();
		if (!session.errors().isEmpty() || !this.steering.equals(steeringOf(start, session.parsed()))) {
			return null;
		}
		Map<String, PropertySource<?>> sources = session.parsed().sourcesByName();
		LoadedConfigData loaded = new LoadedConfigData(
				this.taken.sources()
					.stream()
					.<PropertySource<?>>map((source) -> Objects.requireNonNull(sources.get(source.getName())))
					.toList(),
				List.of(), this.taken.activeProfiles(), this.taken.defaultProfiles(), session.parsed(), session.files(),
				session.polled(), List.of(), null, false);
		KnownRoute next = new KnownRoute(loaded, this.steering, this.unwatched);
		return next.foundUnwatched.equals(this.foundUnwatched) ? next : null;
	}

	LoadedConfigData configData() {
		return this.taken;
	}

	/**
	 * Return the names of all sources with their keys that steer Boot, or {@code null} if
	 * those cannot be told.
	 */
	private static @Nullable List<Object> steeringOf(List<PropertySource<?>> start, ParsedFiles parsed) {
		List<PropertySource<?>> sources = new ArrayList<>(start);
		sources.addAll(new TreeMap<>(parsed.sourcesByName()).values());
		List<Object> steering = new ArrayList<>();
		for (PropertySource<?> source : sources) {
			if (!(source instanceof EnumerablePropertySource || source instanceof RandomValuePropertySource
					|| source instanceof PropertySource.StubPropertySource)
					|| source instanceof CompositePropertySource) {
				return null;
			}
			steering.add(source.getName());
			for (String name : SourceContent.namesOf(source)) {
				String value = steers(name, source) ? String.valueOf(source.getProperty(name)) : null;
				if (value != null && value.contains("${")) {
					return null;
				}
				if (value != null) {
					steering.add(List.of(name, value));
				}
			}
		}
		return steering;
	}

	private static boolean steers(String name, PropertySource<?> source) {
		// A variable's name may have a prefix.
		boolean ruledOut = !(source instanceof SystemEnvironmentPropertySource) && !name.isEmpty()
				&& Character.isLetter(name.charAt(0)) && "sSlL".indexOf(name.charAt(0)) < 0;
		return !ruledOut && STEERING.stream().anyMatch(KeyNames.uniform(name)::contains);
	}

}
