package dev.liveconf.benchmarks;

import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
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
 * Starts the sample's twin again and again: with its opt-ins on the sample's own files,
 * with liveconf but no opt-in on one TOML file, and without liveconf on the same settings
 * in YAML.
 */
final class StartupRace {

	private static final int ROUNDS = Integer.getInteger("rounds", 30);

	private static final List<String> TIMES = List.of("until the server takes requests", "until run() returns",
			"CPU time");

	private StartupRace() {
	}

	static void run(Table table) throws IOException, InterruptedException {
		Path root = Files.createTempDirectory("liveconf-benchmark");
		Path sample = Path.of("../sample-app/config");
		FileSystemUtils.copyRecursively(sample, root.resolve("live/config"));
		writeAsOneFile(sample, "toml", root.resolve("toml/config"));
		writeAsOneFile(sample, "yaml", root.resolve("yaml/config"));
		List<double[]> optedIn = new ArrayList<>();
		List<double[]> notOptedIn = new ArrayList<>();
		List<double[]> without = new ArrayList<>();
		for (int round = 0; round < ROUNDS; round++) {
			// The order turns, so that none always follows the same one.
			for (int turn = round; turn < round + 3; turn++) {
				switch (turn % 3) {
					case 0 -> optedIn.add(start(Jvm.WITH_LIVECONF, root.resolve("live"), "live"));
					case 1 -> notOptedIn.add(start(Jvm.WITH_LIVECONF, root.resolve("toml"), "plain"));
					default -> without.add(start(Jvm.PLAIN, root.resolve("yaml"), "plain"));
				}
			}
		}
		FileSystemUtils.deleteRecursively(root);
		addRows(table, "start-up with no opt-in", 1.05, notOptedIn, without);
		addRows(table, "start-up with opt-ins", Double.NaN, optedIn, without);
	}

	private static void writeAsOneFile(Path sample, String format, Path directory) throws IOException {
		List<Document> documents = new ArrayList<>();
		for (String file : List.of("application.toml", "shipping.ini")) {
			for (Document document : FileDocuments.read(sample.resolve(file)).documents()) {
				List<DocumentEntry> entries = new ArrayList<>(document.entries());
				entries.removeIf((entry) -> entry.path().toString().equals("spring.config.import"));
				documents.add(document.withEntries(entries));
			}
		}
		Files.writeString(Files.createDirectories(directory).resolve("application." + format),
				new ConfigFileWriter(format, PropertiesTypes.NONE).toText(documents, WriteOptions.NONE));
	}

	private static void addRows(Table table, String name, double target, List<double[]> with, List<double[]> without) {
		for (int column = 0; column < TIMES.size(); column++) {
			addRatio(table, name, (column == 0) ? target : Double.NaN, column, with, without);
		}
		table.add(name + ", retained heap, MB more", "%.1f MB".formatted(median(with, 3)),
				"no starter %.1f MB".formatted(median(without, 3)), median(with, 3) - median(without, 3), 5);
	}

	/**
	 * Add the geometric mean of the ratios of the rounds, with its 95% interval.
	 */
	private static void addRatio(Table table, String name, double target, int column, List<double[]> with,
			List<double[]> without) {
		double[] logs = IntStream.range(0, ROUNDS)
			.mapToDouble((round) -> Math.log(with.get(round)[column] / without.get(round)[column]))
			.toArray();
		double mean = Arrays.stream(logs).average().orElseThrow();
		double margin = 2 * Math
			.sqrt(Arrays.stream(logs).map((log) -> (log - mean) * (log - mean)).sum() / (ROUNDS - 1) / ROUNDS);
		table.add(
				"%s, %s (%.3f to %.3f)".formatted(name, TIMES.get(column), Math.exp(mean - margin),
						Math.exp(mean + margin)),
				"%.0f ms".formatted(median(with, column)), "no starter %.0f ms".formatted(median(without, column)),
				Math.exp(mean), target);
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
