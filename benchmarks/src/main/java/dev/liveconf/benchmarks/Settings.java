package dev.liveconf.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates settings: groups of 100 keys, of which 4 are properties and 96 a map's.
 */
final class Settings {

	static final int GROUP = 100;

	private Settings() {
	}

	/**
	 * Return groups in a format.
	 * @param size the value of the first group's {@code size}
	 */
	static String text(String format, int firstGroup, int groups, int size) {
		StringJoiner text = format.equals("json") ? new StringJoiner(",\n", "{\n", "\n}")
				: new StringJoiner("\n", "", "\n");
		for (int group = firstGroup; group < firstGroup + groups; group++) {
			List<String> own = List.of("size", Integer.toString((group == firstGroup) ? size : 1), "name",
					"\"group " + group + "\"", "enabled", "true", "timeout", "\"30s\"");
			List<String> labels = IntStream.range(0, GROUP - 4)
				.boxed()
				.flatMap((i) -> Stream.of("key" + i, "\"value number " + i + "\""))
				.toList();
			String name = "group" + group;
			String variable = name.toUpperCase(Locale.ROOT) + "_";
			text.add(switch (format) {
				case "yaml" ->
					name + ":\n" + join(own, "  %s: %s", "\n") + "\n  labels:\n" + join(labels, "    %s: %s", "\n");
				case "json" -> "\"" + name + "\": {\n" + join(own, "  \"%s\": %s", ",\n") + ",\n  \"labels\": {\n"
						+ join(labels, "    \"%s\": %s", ",\n") + "}}";
				case "env" ->
					join(own, variable + "%S=%s", "\n") + "\n" + join(labels, variable + "LABELS_%S=%s", "\n");
				default -> "[" + name + "]\n" + join(own, "%s = %s", "\n") + "\n[" + name + ".labels]\n"
						+ join(labels, "%s = %s", "\n");
			});
		}
		return text.toString();
	}

	private static String join(List<String> pairs, String layout, String separator) {
		return IntStream.range(0, pairs.size() / 2)
			.mapToObj((i) -> String.format(Locale.ROOT, layout, pairs.get(2 * i), pairs.get(2 * i + 1)))
			.collect(Collectors.joining(separator));
	}

}
