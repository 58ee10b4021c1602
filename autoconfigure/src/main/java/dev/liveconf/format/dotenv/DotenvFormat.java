package dev.liveconf.format.dotenv;

import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Traits;

/**
 * Environment variables in a file, written as Docker Compose reads them.
 */
final class DotenvFormat extends ConfigFormat implements Traits {

	DotenvFormat() {
		super("env");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new DotenvReader(input).read();
	}

	@Override
	public boolean hasVariableNames() {
		return true;
	}

}
