package dev.liveconf.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import tools.jackson.dataformat.cbor.CBORMapper;

public class CborFormat extends ConfigFormat {

	public CborFormat() {
		super("cbor");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return (ConfigNode.Table) toNode(new CBORMapper().readValue(input.bytes(), Map.class), input.position(0, 0));
	}

	private ConfigNode toNode(Object value, Position position) {
		if (value instanceof Map<?, ?> map) {
			List<ConfigNode.Member> members = new ArrayList<>();
			map.forEach(
					(key, item) -> members.add(new ConfigNode.Member(key.toString(), true, toNode(item, position))));
			return new ConfigNode.Table(members, position);
		}
		if (value instanceof List<?> items) {
			return new ConfigNode.Sequence(items.stream().map((item) -> toNode(item, position)).toList(), position);
		}
		return new ConfigNode.Value((value != null) ? value : "", position);
	}

}
