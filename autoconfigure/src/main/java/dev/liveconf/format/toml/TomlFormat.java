package dev.liveconf.format.toml;

import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Traits;

/**
 * TOML 1.1, parsed by tomlj.
 */
public final class TomlFormat extends ConfigFormat implements Traits {

	public TomlFormat() {
		super("toml");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new TomlReader(input).read();
	}

}
