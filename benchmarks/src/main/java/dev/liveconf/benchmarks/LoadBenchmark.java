package dev.liveconf.benchmarks;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

import dev.liveconf.format.FileFormats;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tomlj.Toml;
import org.tomlj.TomlParseOptions;

import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;

/**
 * From bytes to property sources with origins.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class LoadBenchmark {

	@Param({ "yaml", "toml", "tomlj", "ini", "env", "json" })
	String format;

	@Param({ "1000", "10000" })
	int keys;

	private Callable<Object> load;

	@Setup
	public void prepare() {
		String text = Settings.text(this.format, 0, this.keys / Settings.GROUP, 1);
		Resource resource = new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8));
		PropertySourceLoader loader = FileFormats.loaderFor(this.format);
		this.load = (loader != null) ? () -> loader.load("benchmark", resource)
				: () -> Toml.parse(text, TomlParseOptions.sourceless());
	}

	@Benchmark
	public Object load() throws Exception {
		return this.load.call();
	}

}
