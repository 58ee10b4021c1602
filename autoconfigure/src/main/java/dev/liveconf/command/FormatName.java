package dev.liveconf.command;

import java.util.Locale;

/**
 * The values of {@code --format}.
 */
enum FormatName {

	TOML, YAML, JSON, PROPERTIES, INI, ENV, HOCON, XML;

	String extension() {
		return name().toLowerCase(Locale.ROOT);
	}

}
