package dev.liveconf.load.source;

import java.util.Comparator;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/**
 * Where a value or a problem is, as people read it.
 *
 * @param label a file's name, or a description such as {@code environment variable X}
 * @param line the line, from 1, or 0
 * @param column the column, from 1, or 0
 * @param file the file's content, if liveconf read it
 */
public record ConfigOrigin(String label, int line, int column, @Nullable ConfigFile file) {

	/**
	 * Files first, by name and position, and then other sources.
	 */
	public static final Comparator<ConfigOrigin> FILE_ORDER = Comparator
		.comparing((ConfigOrigin origin) -> origin.file() == null)
		.thenComparing(ConfigOrigin::label)
		.thenComparingInt(ConfigOrigin::line)
		.thenComparingInt(ConfigOrigin::column);

	/**
	 * Return the origin of a file as a whole.
	 */
	public static ConfigOrigin of(ConfigFile file) {
		return in(file, 0, 0);
	}

	public static ConfigOrigin in(ConfigFile file, int line, int column) {
		return new ConfigOrigin(file.label(), line, column, file);
	}

	public static ConfigOrigin named(String label) {
		return new ConfigOrigin(label, 0, 0, null);
	}

	/**
	 * Return where a source got one of its values.
	 */
	public static ConfigOrigin of(PropertySource<?> source, String name) {
		ConfigOrigin inFile = inFile(OriginLookup.getOrigin(source, name));
		if (inFile != null) {
			return inFile;
		}
		return named(switch (source.getName()) {
			case StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME -> "environment variable " + name;
			case StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME -> "system property -D" + name;
			case CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME -> "argument --" + name;
			default -> source.getName();
		});
	}

	public static @Nullable ConfigOrigin inFile(@Nullable Origin origin) {
		if (origin instanceof HiddenOrigin hidden) {
			return inFile(hidden.parent());
		}
		if (origin instanceof PropertySourceOrigin wrapper) {
			return inFile(wrapper.getOrigin());
		}
		if (!(origin instanceof TextResourceOrigin text) || text.getResource() == null) {
			return null;
		}
		TextResourceOrigin.Location location = text.getLocation();
		ConfigFileResource read = ConfigFileResource.of(origin);
		if (location != null && location.getColumn() < 0 && location.getLine() > 0) {
			// Boot puts an empty value of a properties file at the start of the next
			// line.
			List<String> lines = (read != null) ? read.configFile().lines() : List.of();
			int column = (location.getLine() <= lines.size()) ? lines.get(location.getLine() - 1).length() + 1 : 1;
			return new ConfigOrigin(ResourcePaths.labelOf(text.getResource()), location.getLine(), column,
					(read != null) ? read.configFile() : null);
		}
		return new ConfigOrigin(ResourcePaths.labelOf(text.getResource()),
				(location != null) ? location.getLine() + 1 : 0, (location != null) ? location.getColumn() + 1 : 0,
				(read != null) ? read.configFile() : null);
	}

	/**
	 * Return what the file has from here to the end of the line, or nothing.
	 */
	public String restOfLine() {
		if (this.file == null || this.line < 1 || this.line > this.file.lines().size()) {
			return "";
		}
		String text = this.file.lines().get(this.line - 1);
		return text.substring(ExcerptLines.offset(text, this.column));
	}

	@Override
	public String toString() {
		return (this.line > 0) ? this.label + ":" + this.line + ":" + this.column : this.label;
	}

}
