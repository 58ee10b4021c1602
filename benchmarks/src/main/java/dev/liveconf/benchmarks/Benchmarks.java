package dev.liveconf.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Runs each case beside its peer, and prints the ratios.
 */
public final class Benchmarks {

	private final Table table = new Table();

	private Benchmarks() {
	}

	public static void main(String[] args) throws Exception {
		Benchmarks benchmarks = new Benchmarks();
		for (String name : StringUtils.commaDelimitedListToStringArray(args[0])) {
			System.out.println("Running " + name);
			benchmarks.run(name);
		}
		System.out.println(benchmarks.table);
	}

	private void run(String name) throws Exception {
		switch (name) {
			case "reads" -> reads();
			case "loads" -> loads();
			case "reloads" -> reloads();
			case "startup" -> StartupRace.run(this.table);
			case "scale" -> scale();
			case "soak" -> soak();
			case "latency", "idle", "retained" ->
				Jvm.run(Jvm.WITH_LIVECONF, Path.of(""), LongRuns.class, name).forEach(this.table::addRow);
			default -> throw new IllegalArgumentException("There is no case named " + name);
		}
	}

	/**
	 * The second run has a young generation that holds all the garbage of the largest
	 * step.
	 */
	private void scale() throws IOException, InterruptedException {
		Jvm.run(Jvm.WITH_LIVECONF, Path.of(""), LongRuns.class, "scale").forEach(this.table::addRow);
		Jvm.run(Jvm.WITH_LIVECONF, Path.of(""), LongRuns.class, "scale", "-Xms2g", "-Xmn1g")
			.forEach((row) -> this.table.addRow("| -Xmn1g:" + row.substring(1)));
	}

	private void soak() throws IOException, InterruptedException {
		Jvm.run(Jvm.WITH_LIVECONF, Path.of(""), LongRuns.class, "soak").forEach(this.table::addRow);
		Jvm.run(Jvm.WITH_POOL, Path.of(""), BeanSoak.class, "").forEach(this.table::addRow);
	}

	private void reads() throws RunnerException {
		Map<String, Score> ours = jmh(Jvm.WITH_LIVECONF, "ReadBenchmark");
		Map<String, Score> peer = jmh(Jvm.WITH_CLOUD, "RefreshScopeBenchmark");
		compare("Live.get() and a field", ours.get("live"), "volatile read", ours.get("plainVolatile"), Double.NaN);
		this.table.add("Live.get(), allocation", "%.3f B".formatted(Objects.requireNonNull(ours.get("live")).bytes()),
				"", Objects.requireNonNull(ours.get("live")).bytes(), 0.01);
		compare("@Reloadable getter", ours.get("reloadable"), "@RefreshScope", peer.get("getter"), 0.05);
		compare("call of a @Reloadable bean", ours.get("reloadableBean"), "@RefreshScope", peer.get("getter"), 0.05);
	}

	private void loads() throws RunnerException {
		Map<String, Score> scores = jmh(Jvm.WITH_LIVECONF, "LoadBenchmark");
		for (String keys : List.of("1000", "10000")) {
			Score yaml = scores.get("load yaml " + keys);
			for (String format : List.of("toml", "ini", "env", "json")) {
				compare("load " + keys + " keys of " + format, scores.get("load " + format + " " + keys), "YAML", yaml,
						format.equals("toml") ? Double.NaN : 0.33);
			}
			compare("tomlj's parse alone, " + keys + " keys", scores.get("load tomlj " + keys), "YAML", yaml,
					Double.NaN);
		}
	}

	private void reloads() throws RunnerException {
		Map<String, Score> ours = jmh(Jvm.WITH_LIVECONF, "ReloadBenchmark.liveconf");
		Map<String, Score> peer = jmh(Jvm.WITH_CLOUD, "ReloadBenchmark.cloud");
		compare("reload 1 of 1,000 keys", ours.get("liveconf 1"), "ContextRefresher", peer.get("cloud 1"), 0.5);
		compare("reload 1 of 1,000 keys, one typed, web", ours.get("liveconf sparse"), "ContextRefresher",
				peer.get("cloud sparse"), 0.5);
		compare("reload 1 of 10,000 keys, 10 files, 100 types", ours.get("liveconf 10"), "ContextRefresher",
				peer.get("cloud 10"), 0.2);
	}

	private void compare(String name, @Nullable Score ours, String peerName, @Nullable Score peer, double target) {
		Assert.state(ours != null && peer != null, () -> name + " did not run");
		this.table.add(name, ours.toString(), peerName + " " + peer, ours.time() / peer.time(), target);
	}

	/**
	 * Return the scores by method and parameters. JMH's forks take this process's class
	 * path from its system property.
	 */
	private static Map<String, Score> jmh(String classPath, String include) throws RunnerException {
		System.setProperty("java.class.path", classPath);
		Map<String, Score> scores = new HashMap<>();
		for (RunResult run : new Runner(new OptionsBuilder().include("\\." + include)
			.addProfiler("gc")
			.shouldFailOnError(true)
			.verbosity(VerboseMode.SILENT)
			.build()).run()) {
			StringJoiner name = new StringJoiner(" ").add(StringUtils.unqualify(run.getParams().getBenchmark()));
			run.getParams().getParamsKeys().forEach((key) -> name.add(run.getParams().getParam(key)));
			scores.put(name.toString(),
					new Score(run.getPrimaryResult().getStatistics().getPercentile(50),
							run.getPrimaryResult().getScoreUnit().replace("/op", ""),
							Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()));
		}
		return scores;
	}

	private record Score(double time, String unit, double bytes) {

		@Override
		public String toString() {
			return "%.2f %s".formatted(this.time, this.unit);
		}

	}

}
