package dev.liveconf.benchmarks;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/**
 * The results, as a Markdown table.
 */
final class Table {

	private final StringJoiner rows = new StringJoiner("\n").add("| Case | liveconf | Peer | Result | Target | |")
		.add("|---|---|---|---|---|---|");

	static String row(String name, String ours, String peer, double result, double target) {
		return String.format(Locale.ROOT, "| %s | %s | %s | %.3f | %s |", name, ours, peer, result, Double.isNaN(target)
				? " | " : "at most " + target + " | " + ((result <= target) ? "met" : "**missed**"));
	}

	void add(String name, String ours, String peer, double result, double target) {
		addRow(row(name, ours, peer, result, target));
	}

	void addRow(String row) {
		this.rows.add(row);
	}

	static double median(DoubleStream values) {
		double[] sorted = values.sorted().toArray();
		return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
	}

	@Override
	public String toString() {
		return this.rows.toString();
	}

}
