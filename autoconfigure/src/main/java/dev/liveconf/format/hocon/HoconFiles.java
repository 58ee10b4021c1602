package dev.liveconf.format.hocon;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import dev.liveconf.core.text.TextOffsets;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.FormatInputs;
import dev.liveconf.format.Position;
import dev.liveconf.format.reader.TokenCount;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.ImportOptions;
import dev.liveconf.load.source.Limits;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;

/**
 * A HOCON file and those that it includes: reads them, and maps the library's origins
 * back to them.
 */
final class HoconFiles {

	private static final int MAX_FILES = 100;

	private static final int MAX_SEARCHED_LINE = 2000;

	private static final Pattern ORIGIN = Pattern.compile("file(\\d+): (\\d+)");

	private static final Pattern URL_SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:.*");

	private final List<ConfigInput> inputs = new ArrayList<>();

	private final ConfigInput root;

	private long bytes;

	private @Nullable ConfigInput lineInput;

	private int lineNumber;

	private String line = "";

	HoconFiles(ConfigInput root) {
		this.root = root;
	}

	ConfigObject parse() {
		return parse(this.root, ConfigSyntax.CONF);
	}

	private ConfigObject parse(ConfigInput input, ConfigSyntax syntax) {
		String text = input.text().replace("\r\n", "\n").replace('\r', '\n');
		String excess = TokenCount.excess(text);
		if (excess != null) {
			throw new RefusedException(input.position(0, 0), excess, null);
		}
		this.inputs.add(input);
		return ConfigFactory
			.parseString(text,
					ConfigParseOptions.defaults()
						.setSyntax(syntax)
						.setOriginDescription("file" + (this.inputs.size() - 1))
						.setIncluder(new Includer(input)))
			.root();
	}

	/**
	 * Return the start of the line that an origin names.
	 */
	Position startOf(@Nullable ConfigOrigin origin, Position fallback) {
		return locate(origin, "", null, fallback);
	}

	/**
	 * Return where a value is. The library knows only its line, so the column is
	 * searched.
	 */
	Position locate(@Nullable ConfigOrigin origin, String key, @Nullable ConfigValue value, Position fallback) {
		Matcher place = ORIGIN.matcher((origin != null) ? origin.description() : "");
		if (!place.find()) {
			return fallback;
		}
		ConfigInput input = this.inputs.get(Integer.parseInt(place.group(1)));
		int number = Math.max(1, Integer.parseInt(place.group(2)));
		String line = lineOf(input, number);
		boolean scalar = value != null && !(value instanceof ConfigObject || value instanceof ConfigList);
		String text = (value != null && scalar) ? String.valueOf(value.unwrapped()) : "";
		int offset = (line.length() <= MAX_SEARCHED_LINE) ? search(line, key, text) : 0;
		return input.position(number, line.codePointCount(0, offset) + 1);
	}

	/**
	 * Return a line. Its values ask for it one after the other, and it may be long.
	 */
	private String lineOf(ConfigInput input, int number) {
		if (input != this.lineInput || number != this.lineNumber) {
			List<String> lines = FormatInputs.fileOf(input).lines();
			this.line = (number <= lines.size()) ? lines.get(number - 1) : "";
			this.lineInput = input;
			this.lineNumber = number;
		}
		return this.line;
	}

	private static int search(String line, String key, String value) {
		int first = -1;
		for (int found = key.isEmpty() ? -1 : line.indexOf(key); found >= 0; found = line.indexOf(key, found + 1)) {
			int separator = TextOffsets.skipSpaces(line,
					found + key.length() + (line.startsWith("\"", found + key.length()) ? 1 : 0));
			if (line.startsWith("=", separator) || line.startsWith(":", separator)) {
				int start = TextOffsets.skipSpaces(line, separator + 1);
				if (line.startsWith(value, start) || line.startsWith(value, start + 1)) {
					return start;
				}
				first = (first < 0) ? start : first;
			}
		}
		int found = (first < 0 && !value.isEmpty()) ? line.indexOf(value, line.indexOf('[') + 1) : -1;
		if (found >= 0) {
			return line.startsWith("\"", found - 1) ? found - 1 : found;
		}
		return (first >= 0) ? first : TextOffsets.skipSpaces(line, 0);
	}

	/**
	 * Resolves includes beside the including file, and never over the network.
	 */
	private final class Includer
			implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {

		private final ConfigInput including;

		Includer(ConfigInput including) {
			this.including = including;
		}

		@Override
		public ConfigIncluder withFallback(ConfigIncluder fallback) {
			return this;
		}

		@Override
		public ConfigObject include(ConfigIncludeContext context, String name) {
			if (URL_SCHEME.matcher(name).matches()) {
				throw refuseUrl();
			}
			return include(context, name, (path) -> beside(path));
		}

		@Override
		public ConfigObject includeFile(ConfigIncludeContext context, File file) {
			return include(context, file.getPath(), (path) -> beside(path));
		}

		@Override
		public ConfigObject includeResources(ConfigIncludeContext context, String name) {
			return include(context, name, ClassPathResource::new);
		}

		@Override
		public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
			throw refuseUrl();
		}

		private RefusedException refuseUrl() {
			return new RefusedException(mention("include"), "a URL cannot be included",
					"Import it with spring.config.import=liveconf:URL.");
		}

		private Resource beside(String name) {
			ConfigFile file = FormatInputs.fileOf(this.including);
			Path path = file.path();
			try {
				return (path != null && !file.label().startsWith("classpath:"))
						? new FileSystemResource(path.resolveSibling(name).normalize())
						: file.resource().createRelative(name);
			}
			catch (IOException | InvalidPathException ex) {
				throw new RefusedException(mention(name), "the included file's name is not valid", null);
			}
		}

		private ConfigObject include(ConfigIncludeContext context, String name, Function<String, Resource> locator) {
			ConfigFile parent = FormatInputs.fileOf(this.including);
			if (parent.isRemote()) {
				throw new RefusedException(mention(name), "a remote document cannot include files", null);
			}
			boolean hasExtension = StringUtils.getFilenameExtension(name) != null;
			ConfigObject merged = null;
			for (String candidate : hasExtension ? List.of(name)
					: List.of(name + ".conf", name + ".json", name + ".properties")) {
				Resource resource = locator.apply(candidate);
				ConfigDataSession.watch(resource);
				if (resource.exists()) {
					ConfigObject included = read(resource, name, parent.options());
					merged = (merged != null) ? merged.withFallback(included) : included;
				}
			}
			if (merged == null && !context.parseOptions().getAllowMissing()) {
				throw new RefusedException(mention(name), "the required include " + name + " does not exist", null);
			}
			return (merged != null) ? merged : ConfigFactory.empty().root();
		}

		private ConfigObject read(Resource resource, String name, ImportOptions options) {
			ConfigFile file = ConfigFile.read(resource, options);
			ConfigDataSession.ifOpen((session) -> session.files().add(file));
			HoconFiles.this.bytes += file.bytes().length;
			if (HoconFiles.this.inputs.size() >= MAX_FILES || HoconFiles.this.bytes > Limits.FILE_BYTES) {
				throw new RefusedException(mention(name), "includes go past the limit of 100 files or 16 MiB",
						"Check that no file includes itself.");
			}
			boolean properties = file.label().endsWith(".properties");
			ConfigInput input = FormatInputs.include(this.including,
					properties ? file.withDefaultCharset(StandardCharsets.ISO_8859_1) : file);
			FileError error = TextDecoder.of(FormatInputs.fileOf(input)).findError();
			if (error != null) {
				throw new RefusedException(input.position(error.origin().line(), error.origin().column()),
						error.message(), error.hint());
			}
			return parse(input, properties ? ConfigSyntax.PROPERTIES : ConfigSyntax.CONF);
		}

		private Position mention(String text) {
			return this.including.positionAt(Math.max(0, this.including.text().indexOf(text)));
		}

	}

	/**
	 * Ends the reading, from inside the library's callbacks.
	 */
	static final class RefusedException extends RuntimeException {

		final transient Position position;

		final @Nullable String hint;

		RefusedException(Position position, String message, @Nullable String hint) {
			super(message);
			this.position = position;
			this.hint = hint;
		}

	}

}
