package dev.liveconf.load.configdata;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import dev.liveconf.core.secret.Redactor;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.load.session.ParsedFiles;
import dev.liveconf.load.session.PolledVersions;
import dev.liveconf.load.session.SourceContent;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigTrees;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;

/**
 * The outcome of one pass over the config data.
 *
 * @param sources the config data, highest precedence first
 * @param annotated the last of those sources, which {@code @PropertySource} adds
 * @param activeProfiles the active profiles
 * @param defaultProfiles the default profiles
 * @param parsed the files behind the sources
 * @param files the hashes at every path that was looked at
 * @param polled the polled sources that were read
 * @param errors why files were refused
 * @param failure what stopped the pass, in which case there are no sources
 * @param isStartup whether this was start-up's pass, which does not know the absent files
 * it looked for
 */
public record LoadedConfigData(List<PropertySource<?>> sources, List<PropertySource<?>> annotated,
		List<String> activeProfiles, List<String> defaultProfiles, ParsedFiles parsed, FileHashes files,
		PolledVersions polled, List<FileError> errors, @Nullable Throwable failure, boolean isStartup) {

	/**
	 * Return whether every file could be loaded.
	 */
	public boolean isWhole() {
		return this.failure == null && this.errors.isEmpty();
	}

	/**
	 * Describe what a session added to its environment.
	 */
	static LoadedConfigData of(ConfigDataSession session, Predicate<PropertySource<?>> isConfigData,
			@Nullable Throwable failure) {
		ConfigurableEnvironment environment = session.environment();
		List<PropertySource<?>> sources = environment.getPropertySources().stream().filter(isConfigData).toList();
		Throwable cause = failure;
		try {
			sources.forEach((source) -> readTree(source, session.files()));
		}
		catch (IllegalStateException | UncheckedIOException ex) {
			cause = ex;
		}
		return new LoadedConfigData(sources, List.of(), List.of(environment.getActiveProfiles()),
				List.of(environment.getDefaultProfiles()), session.parsed(), session.files(), session.polled(),
				session.errors(), cause, !session.isReload());
	}

	/**
	 * Read a config tree's files now. Boot reads each at its first use, which could be
	 * after the tree has changed again.
	 */
	private static void readTree(PropertySource<?> source, FileHashes files) {
		if (source instanceof ConfigTreePropertySource tree) {
			for (String name : tree.getPropertyNames()) {
				Path path = ConfigTrees.fileOf(tree, name);
				if (path != null && !ConfigTrees.isLarge(path)) {
					try (InputStream in = Objects.requireNonNull(tree.getProperty(name)).getInputStream()) {
						files.add(path, in.readAllBytes());
					}
					catch (IOException ex) {
						throw new UncheckedIOException(ex);
					}
				}
			}
		}
	}

	/**
	 * Return whether a source is a file or a config tree, which can be watched.
	 */
	public boolean isLocal(PropertySource<?> source) {
		ConfigFile file = this.parsed.fileOf(source);
		return source instanceof ConfigTreePropertySource || this.annotated.contains(source)
				|| (file != null && !file.isRemote());
	}

	/**
	 * Return the name of a source's file, tree or import.
	 */
	public String labelOf(PropertySource<?> source) {
		ConfigFile file = this.parsed.fileOf(source);
		if (file != null) {
			return file.label();
		}
		return (source instanceof ConfigTreePropertySource tree)
				? "configtree:" + ResourcePaths.labelOf(tree.getSource().normalize()) + "/"
				: Redactor.CREDENTIALS_ONLY.mask(source.getName());
	}

	/**
	 * Return whether a source can change, as one inside a jar cannot.
	 */
	public boolean isWatchable(PropertySource<?> source) {
		ConfigFile file = this.parsed.fileOf(source);
		return file == null || file.isRemote() || file.path() != null;
	}

	/**
	 * Return the files that an earlier pass read, and that no longer exist. Those of a
	 * config tree are only keys.
	 */
	public List<Path> goneSince(LoadedConfigData earlier) {
		return earlier.files.existingFiles()
			.stream()
			.filter((file) -> !this.files.existingFiles().contains(file) && Files.notExists(file))
			.filter((file) -> earlier.sources.stream()
				.noneMatch((source) -> source instanceof ConfigTreePropertySource tree
						&& file.startsWith(tree.getSource().toAbsolutePath().normalize())))
			.sorted()
			.toList();
	}

	/**
	 * Return this with other files, and another source in place of each.
	 */
	LoadedConfigData with(ParsedFiles other, UnaryOperator<PropertySource<?>> replacement) {
		return new LoadedConfigData(this.sources.stream().map(replacement).toList(),
				this.annotated.stream().map(replacement).toList(), this.activeProfiles, this.defaultProfiles, other,
				this.files, this.polled, this.errors, this.failure, this.isStartup);
	}

	/**
	 * Return this with the sources of {@code @PropertySource} below the others.
	 */
	LoadedConfigData withAnnotated(List<PropertySource<?>> annotated) {
		return new LoadedConfigData(Stream.concat(this.sources.stream(), annotated.stream()).toList(), annotated,
				this.activeProfiles, this.defaultProfiles, this.parsed, this.files, this.polled, this.errors,
				this.failure, this.isStartup);
	}

	/**
	 * Return the names of the files that have other bytes than in earlier config data,
	 * whether or not that changes a value.
	 */
	public List<String> savedSince(LoadedConfigData earlier) {
		List<ConfigFile> former = earlier.parsed.all().stream().map(ParsedFile::file).toList();
		return this.parsed.all()
			.stream()
			.map(ParsedFile::file)
			.filter((file) -> former.stream()
				.noneMatch((other) -> other.label().equals(file.label()) && other.hasSameContent(file)))
			.map(ConfigFile::label)
			.distinct()
			.sorted()
			.toList();
	}

	/**
	 * Return the names of the files, trees and imports that give other keys than in an
	 * earlier pass.
	 */
	public List<String> changedSince(LoadedConfigData earlier) {
		Set<String> labels = new LinkedHashSet<>();
		for (PropertySource<?> source : this.sources) {
			int index = earlier.sources.indexOf(source);
			PropertySource<?> former = (index >= 0) ? earlier.sources.get(index) : null;
			if (former != source && (former == null || !SourceContent.isSame(former, source))) {
				labels.add(labelOf(source));
			}
		}
		for (PropertySource<?> source : earlier.sources) {
			if (!this.sources.contains(source)) {
				labels.add(earlier.labelOf(source));
			}
		}
		return List.copyOf(labels);
	}

}
