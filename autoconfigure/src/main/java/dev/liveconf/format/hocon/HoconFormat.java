package dev.liveconf.format.hocon;

import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Traits;

/**
 * HOCON. Without its library it claims no file.
 */
final class HoconFormat extends ConfigFormat implements Traits {

	private static final boolean PRESENT = HoconFormat.class
		.getResource("/com/typesafe/config/ConfigFactory.class") != null;

	HoconFormat() {
		super(PRESENT ? new String[] { "conf", "hocon" } : new String[0]);
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new HoconReader(input).read();
	}

	@Override
	public boolean isSelfContained() {
		return false;
	}

}
