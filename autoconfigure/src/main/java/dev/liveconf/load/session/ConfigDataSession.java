package dev.liveconf.load.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.liveconf.ConfigException;
import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.load.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;

/**
 * One pass of Boot over the config data, at start-up or in a reload. Boot creates the
 * loaders itself and passes them no context, so they find the session on their thread.
 * Without one they parse every time and throw at the first broken file.
 */
public final class ConfigDataSession {

	private static final ThreadLocal<@Nullable ConfigDataSession> current = new ThreadLocal<>();

	private final ConfigurableEnvironment environment;

	private final ParsedFiles earlier;

	private final boolean reload;

	private final ParsedFiles parsed = new ParsedFiles();

	private final FileHashes files = new FileHashes();

	private final List<FileError> errors = new ArrayList<>();

	private final PolledVersions polled;

	private final FormatExclusions exclusions;

	/**
	 * The files that looked at other sources before all of them were loaded.
	 */
	private final Map<String, FileParser> provisional = new LinkedHashMap<>();

	private @Nullable OtherSources otherSources;

	private @Nullable ConfigDataSession outer;

	private @Nullable EnvironmentBaseline baseline;

	/**
	 * Create a session.
	 * @param environment the environment that config data is being added to
	 * @param polled the application's polled sources
	 * @param earlier the files of the running configuration, which need no parsing if
	 * their bytes are the same; {@code null} at start-up
	 */
	public ConfigDataSession(ConfigurableEnvironment environment, PolledSources polled, @Nullable ParsedFiles earlier) {
		this.polled = new PolledVersions(polled);
		this.environment = environment;
		this.exclusions = new FormatExclusions(environment);
		this.earlier = (earlier != null) ? earlier : new ParsedFiles();
		this.reload = earlier != null;
	}

	public static @Nullable ConfigDataSession current() {
		return current.get();
	}

	public static void ifOpen(Consumer<ConfigDataSession> action) {
		ConfigDataSession session = current.get();
		if (session != null) {
			action.accept(session);
		}
	}

	/** Watch a resource that is about to be looked for, if it is in the file system. */
	public static void watch(Resource resource) {
		Path path = (resource instanceof ClassPathResource) ? null : ResourcePaths.pathOf(resource);
		if (path != null) {
			ifOpen((session) -> session.files.add(WatchedPath.file(path)));
		}
	}

	/**
	 * Run an action as if this thread had no session.
	 */
	public static <T> T outside(Callable<T> action) throws Exception {
		ConfigDataSession session = current.get();
		current.remove();
		try {
			return action.call();
		}
		finally {
			if (session != null) {
				current.set(session);
			}
		}
	}

	public void open() {
		this.outer = current.get();
		current.set(this);
	}

	public void close() {
		if (current.get() != this) {
			return;
		}
		if (this.outer != null) {
			current.set(this.outer);
		}
		else {
			current.remove();
		}
	}

	/**
	 * Parse a file. The current session collects its errors, and parses it only if it has
	 * changed.
	 * @throws ConfigException if it is broken and there is no session
	 */
	public static ParsedFile load(String name, ConfigFile file, FileParser parser) {
		ConfigDataSession session = current.get();
		return (session != null) ? session.parseIfChanged(name, file, parser) : parser.parse(name, file).requireValid();
	}

	private ParsedFile parseIfChanged(String name, ConfigFile file, FileParser parser) {
		this.files.add(file);
		ParsedFile parsed = this.earlier.get(name);
		if (parsed == null || !parser.isSelfContained() || !parsed.errors().isEmpty()
				|| !parsed.file().hasSameContent(file)) {
			OtherSources others = new OtherSources(this.environment, List.of());
			parsed = parse(name, file, parser, others);
			if (others.wasConsulted()) {
				this.provisional.put(name, parser);
			}
		}
		this.parsed.put(name, parsed, parser);
		this.errors.addAll(parsed.errors());
		return parsed;
	}

	private ParsedFile parse(String name, ConfigFile file, FileParser parser, OtherSources others) {
		this.otherSources = others;
		try {
			return parser.parse(name, file);
		}
		finally {
			this.otherSources = null;
		}
	}

	@Nullable OtherSources otherSources() {
		return this.otherSources;
	}

	/**
	 * Refuse a file that was parsed without errors.
	 * @throws ConfigException if there is no session to collect the error
	 */
	public static void refuse(FileError error) {
		ConfigDataSession session = current.get();
		if (session == null) {
			throw FileErrors.toException(List.of(error));
		}
		session.errors.add(error);
	}

	/**
	 * Note what the environment holds, now that Boot is about to add config data.
	 */
	public void begin() {
		if (this.baseline == null) {
			this.baseline = EnvironmentBaseline.of(this.environment);
		}
	}

	public @Nullable EnvironmentBaseline baseline() {
		return this.baseline;
	}

	public ConfigurableEnvironment environment() {
		return this.environment;
	}

	public boolean isReload() {
		return this.reload;
	}

	public ParsedFiles earlier() {
		return this.earlier;
	}

	public ParsedFiles parsed() {
		return this.parsed;
	}

	public FileHashes files() {
		return this.files;
	}

	public List<FileError> errors() {
		return List.copyOf(this.errors);
	}

	/**
	 * Do what had to wait until all config data was in the environment. The session must
	 * be open.
	 */
	public void finish() {
		dropExcludedFiles();
		this.provisional.forEach(this::parseAgain);
	}

	private void parseAgain(String name, FileParser parser) {
		ParsedFile first = this.parsed.get(name);
		if (first == null) {
			return;
		}
		ParsedFile settled = parse(name, first.file(), parser,
				new OtherSources(this.environment, first.propertySources()));
		this.errors.removeAll(first.errors());
		this.errors.addAll(settled.errors());
		this.parsed.put(name, settled, parser);
		MutablePropertySources sources = this.environment.getPropertySources();
		for (PropertySource<?> source : settled.propertySources()) {
			if (sources.contains(source.getName())) {
				sources.replace(source.getName(), source);
			}
		}
	}

	private void dropExcludedFiles() {
		for (String name : this.exclusions.loadedInVain()) {
			ParsedFile excluded = this.parsed.remove(name);
			if (excluded != null) {
				this.errors.removeAll(excluded.errors());
				excluded.propertySources()
					.forEach((source) -> this.environment.getPropertySources().remove(source.getName()));
			}
		}
	}

	public FormatExclusions exclusions() {
		return this.exclusions;
	}

	public PolledVersions polled() {
		return this.polled;
	}

	/**
	 * Return the application's polled source for a key, and note that the current session
	 * reads it.
	 */
	public static <P extends PolledSource> P polledSource(Object key, Class<P> type, Supplier<P> factory) {
		ConfigDataSession session = current.get();
		return (session != null) ? type.cast(session.polled.use(key, factory)) : factory.get();
	}

}
