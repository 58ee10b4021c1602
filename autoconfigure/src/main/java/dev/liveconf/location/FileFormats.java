package dev.liveconf.location;

import java.util.List;
import java.util.Locale;
import java.util.Objects;

import dev.liveconf.format.Formats;
import dev.liveconf.format.xml.XmlFormat;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;
import dev.liveconf.source.FileError;
import dev.liveconf.source.FileParser;
import dev.liveconf.source.ParsedFile;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Chooses the format of a file that liveconf reads by itself, where XML has elements.
 */
public final class FileFormats {

	public static final String UNKNOWN = "is in no known format";

	private FileFormats() {
	}

	/**
	 * Return a file's extension in lower case, from its options or else its name.
	 */
	public static String extensionOf(ConfigFile file) {
		String name = file.label()
			.substring(Math.max(file.label().lastIndexOf('/'), file.label().lastIndexOf('\\')) + 1);
		String extension = name.startsWith(".env.") ? "env" : StringUtils.getFilenameExtension(name);
		extension = (file.options().extension() != null) ? file.options().extension() : extension;
		return Objects.requireNonNullElse(extension, "").toLowerCase(Locale.ROOT);
	}

	static boolean isKnown(String extension) {
		return Formats.forExtension(extension, ClassUtils.getDefaultClassLoader()) != null;
	}

	/**
	 * Return the parser for a file. If its format is unknown, the parser refuses it.
	 */
	public static FileParser parserFor(ConfigFile file) {
		String extension = extensionOf(file);
		PropertySourceLoader loader = extension.equals("xml") ? new XmlFormat()
				: Formats.forExtension(extension, ClassUtils.getDefaultClassLoader());
		if (loader != null) {
			return Formats.parserOf(loader);
		}
		String hint = (extension.equals("conf") || extension.equals("hocon"))
				? "For HOCON, add the dependency com.typesafe:config. For INI, put [extension=.ini] after the name."
				: "Name its format after it, as in [extension=.ini].";
		return (name, unknown) -> ParsedFile.refused(unknown,
				List.of(new FileError(ConfigOrigin.of(unknown), UNKNOWN, hint)));
	}

}
