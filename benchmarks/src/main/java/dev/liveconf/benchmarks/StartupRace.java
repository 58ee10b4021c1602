package dev.liveconf.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

	private static final int ROUNDS = Integer.getInteger("rounds", 20);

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
			with.add(start(Jvm.WITH_LIVECONF, ours, "live"));
			without.add(start(Jvm.PLAIN, plain, "plain"));
		}
		FileSystemUtils.deleteRecursively(ours);
		table.add("start-up", "%.0f ms".formatted(median(with, 0)), "no starter %.0f ms".formatted(median(without, 0)),
				median(with, 0) / median(without, 0), 1.03);
		table.add("retained heap, MB more", "%.1f MB".formatted(median(with, 1)),
				"no starter %.1f MB".formatted(median(without, 1)), median(with, 1) - median(without, 1), 5);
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
