package dev.liveconf.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.session.WatchedPath;
import dev.liveconf.reload.environment.ConfigInspector;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/**
 * Finds the profiles that an application mentions: in the names of its files, their
 * conditions and profile groups, and in {@code @Profile}.
 */
final class KnownProfiles {

	/**
	 * A profile that shows where Boot looks for a profile's files.
	 */
	private static final String PROBE = "liveconf0probe";

	private static final Pattern NAMED = Pattern.compile("(!\\s*)?([^\\s&|!()]+)");

	private final ConfigInspector inspector;

	private final @Nullable ClassLoader classLoader;

	private final Deque<List<String>> pending = new ArrayDeque<>();

	KnownProfiles(CommandContext context) {
		this.inspector = context.inspector();
		this.classLoader = context.classLoader();
		context.profilesInCode().forEach(this::findInExpression);
	}

	/**
	 * Return each profile alone, and those that a condition needs together.
	 */
	Set<List<String>> findAll() {
		LoadedConfigData probe = this.inspector.loadWith(List.of(PROBE));
		findInFileNames(probe);
		findInContent(probe);
		findInContent(this.inspector.configData());
		Set<List<String>> found = new TreeSet<>(Comparator.comparing(List::toString));
		for (List<String> profiles = this.pending.poll(); profiles != null; profiles = this.pending.poll()) {
			if (found.add(profiles)) {
				findInContent(this.inspector.loadWith(profiles));
			}
		}
		return found;
	}

	private void findInFileNames(LoadedConfigData probe) {
		Set<String> patterns = new TreeSet<>();
		for (WatchedPath watched : probe.files().paths()) {
			String name = String.valueOf(watched.path().getFileName());
			if (name.contains(PROBE)) {
				patterns.addAll(List.of("classpath*:" + name, "classpath*:config/" + name,
						"file:" + StringUtils.cleanPath(watched.path().toString())));
			}
		}
		probe.files()
			.existingFiles()
			.stream()
			.filter((file) -> probe.files()
				.paths()
				.stream()
				.anyMatch((watched) -> watched.kind() == WatchedPath.Kind.WILDCARD && watched.covers(file)))
			.forEach((file) -> patterns.add("file:" + file
				.resolveSibling("application-" + PROBE + "." + StringUtils.getFilenameExtension(file.toString()))));
		ResourcePatternResolver resolver = new PathMatchingResourcePatternResolver(this.classLoader);
		for (String pattern : patterns) {
			String[] around = pattern.substring(Math.max(pattern.lastIndexOf('/'), pattern.indexOf(':')) + 1)
				.split(PROBE, 2);
			try {
				for (Resource found : resolver.getResources(pattern.replace(PROBE, "*"))) {
					String name = String.valueOf(found.getFilename());
					this.pending.add(List.of(name.substring(around[0].length(), name.length() - around[1].length())));
				}
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}
	}

	private void findInContent(LoadedConfigData configData) {
		for (ParsedFile file : configData.parsed().all()) {
			for (Document document : file.writtenDocuments()) {
				findInExpression(Objects.requireNonNullElse(document.condition().profile(), ""));
				document.entries()
					.stream()
					.filter((entry) -> entry.path().toString().startsWith("spring.profiles.group."))
					.forEach((entry) -> this.pending.add(List.of(entry.path().steps().get(3).lastKey())));
			}
		}
	}

	private void findInExpression(String expression) {
		List<MatchResult> names = NAMED.matcher(expression).results().toList();
		names.forEach((name) -> this.pending.add(List.of(name.group(2))));
		List<String> together = names.stream()
			.filter((name) -> name.group(1) == null)
			.map((name) -> name.group(2))
			.distinct()
			.toList();
		if (together.size() > 1 && expression.contains("&")) {
			this.pending.add(together);
		}
	}

}
