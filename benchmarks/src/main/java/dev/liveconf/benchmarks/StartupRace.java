package dev.liveconf.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.edit.FileDocuments;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;

/**
 * Starts the sample's twin again and again: with liveconf on the sample's own files, and
 * without it on the same settings in YAML.
 */
final class StartupRace {

	private static final int ROUNDS = Integer.getInteger("rounds", 40);

	private static final List<String> TIMES = List.of("until the server takes requests", "until run() returns",
			"CPU time");

	private StartupRace() {
	}

	static void run(Table table) throws IOException, InterruptedException {
		Path ours = Files.createTempDirectory("liveconf-benchmark");
		Path plain = Files.createDirectory(ours.resolve("plain"));
		FileSystemUtils.copyRecursively(Path.of("../sample-app/config"), ours.resolve("config"));
		Path config = Files.createDirectory(plain.resolve("config"));
		for (String file : List.of("application.toml", "shipping.ini")) {
			String yaml = new ConfigFileWriter("yaml", PropertiesTypes.NONE)
				.toText(FileDocuments.read(ours.resolve("config").resolve(file)).documents(), WriteOptions.NONE);
			Files.writeString(config.resolve(StringUtils.stripFilenameExtension(file) + ".yaml"),
					yaml.replace("shipping.ini", "shipping.yaml"));
		}
		List<double[]> with = new ArrayList<>();
		List<double[]> without = new ArrayList<>();
		for (int round = 0; round < ROUNDS; round++) {
			// The order turns, so that neither always follows the other.
			for (int turn = round; turn < round + 2; turn++) {
				if (turn % 2 == 0) {
					with.add(start(Jvm.WITH_LIVECONF, ours, "live"));
				}
				else {
					without.add(start(Jvm.PLAIN, plain, "plain"));
				}
			}
		}
		FileSystemUtils.deleteRecursively(ours);
		for (int column = 0; column < TIMES.size(); column++) {
			addRatio(table, column, with, without);
		}
		table.add("retained heap, MB more", "%.1f MB".formatted(median(with, 3)),
				"no starter %.1f MB".formatted(median(without, 3)), median(with, 3) - median(without, 3), 5);
	}

	/**
	 * Add the geometric mean of the ratios of the rounds, with its 95% interval.
	 */
	private static void addRatio(Table table, int column, List<double[]> with, List<double[]> without) {
		double[] logs = IntStream.range(0, ROUNDS)
			.mapToDouble((round) -> Math.log(with.get(round)[column] / without.get(round)[column]))
			.toArray();
		double mean = Arrays.stream(logs).average().orElseThrow();
		double margin = 2 * Math
			.sqrt(Arrays.stream(logs).map((log) -> (log - mean) * (log - mean)).sum() / (ROUNDS - 1) / ROUNDS);
		table.add(
				"start-up, %s (%.3f to %.3f)".formatted(TIMES.get(column), Math.exp(mean - margin),
						Math.exp(mean + margin)),
				"%.0f ms".formatted(median(with, column)), "no starter %.0f ms".formatted(median(without, column)),
				Math.exp(mean), 1.03);
	}

	private static double[] start(String classPath, Path directory, String kind)
			throws IOException, InterruptedException {
		return Arrays
			.stream(StringUtils.tokenizeToStringArray(Jvm.run(classPath, directory, Twin.class, kind).get(0), "|"))
			.mapToDouble(Double::parseDouble)
			.toArray();
	}

	private static double median(List<double[]> runs, int column) {
		return Table.median(runs.stream().mapToDouble((run) -> run[column]));
	}

}
