package dev.liveconf.format.json;

import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.Traits;

/**
 * JSON with comments and trailing commas, parsed by jackson-core.
 */
final class JsonFormat extends ConfigFormat implements Traits {

	JsonFormat() {
		super("json");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new JsonReader(input).read();
	}

}
