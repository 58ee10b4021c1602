package dev.liveconf.format.ini;

import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Traits;

/**
 * INI, in the dialect that {@code docs/formats.md} describes.
 */
final class IniFormat extends ConfigFormat implements Traits {

	IniFormat() {
		super("ini", "cfg");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new IniReader(input).read();
	}

}
