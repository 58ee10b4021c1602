package dev.liveconf.format.properties;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.format.BootFormat;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.core.Ordered;

/**
 * Java properties, parsed by Boot.
 */
final class PropertiesFormat extends BootFormat {

	private static final Pattern BAD_ESCAPE = Pattern.compile("(?<!\\\\)\\\\u(?!\\p{XDigit}{4})");

	PropertiesFormat() {
		super(new PropertiesPropertySourceLoader(), Ordered.LOWEST_PRECEDENCE - 2);
	}

	@Override
	public List<String> extensions() {
		return List.of("properties");
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return PropertiesWriter.write(documents, options);
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new PropertiesEditor(TextDecoder.of(file).decodeLeniently());
	}

	@Override
	public Charset defaultCharset() {
		return StandardCharsets.ISO_8859_1;
	}

	@Override
	protected @Nullable FileError describe(Throwable failure, ConfigFile file) {
		if (!String.valueOf(failure.getMessage()).startsWith("Malformed \\u")) {
			return null;
		}
		for (int i = 0; i < file.lines().size(); i++) {
			Matcher escape = BAD_ESCAPE.matcher(file.lines().get(i));
			if (escape.find()) {
				return new FileError(ConfigOrigin.in(file, i + 1, escape.start() + 1),
						"\\u must be followed by four hex digits", "Write \\\\ for a backslash.");
			}
		}
		return null;
	}

	@Override
	public boolean hasTypedValues() {
		return false;
	}

	/**
	 * Boot reads the file as Latin-1, but its comments are for people, and mostly UTF-8.
	 */
	@Override
	public SortedMap<Integer, String> comments(ConfigFile file) {
		ConfigFile unicode = file.withDefaultCharset(StandardCharsets.UTF_8);
		SortedMap<Integer, String> comments = new PropertiesEditor(
				TextDecoder.of((TextDecoder.of(unicode).findError() == null) ? unicode : file).decodeLeniently())
			.comments("#!");
		comments.values().removeIf("---"::equals);
		return comments;
	}

}
