package dev.liveconf.command;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;

import dev.liveconf.format.FileFormats;
import picocli.CommandLine;

/**
 * Accepts the name of a built-in format, in any case, as the value of {@code --format}.
 */
final class FormatName implements CommandLine.ITypeConverter<String>, Iterable<String> {

	static final String DEFAULT = "toml";

	@Override
	public String convert(String value) {
		List<String> names = names();
		String name = value.toLowerCase(Locale.ROOT);
		if (!names.contains(name)) {
			throw new CommandLine.TypeConversionException("expected one of " + names + " but was '" + value + "'");
		}
		return name;
	}

	@Override
	public Iterator<String> iterator() {
		return names().iterator();
	}

	private static List<String> names() {
		return FileFormats.all().stream().map((format) -> format.extensions().get(0)).toList();
	}

}
