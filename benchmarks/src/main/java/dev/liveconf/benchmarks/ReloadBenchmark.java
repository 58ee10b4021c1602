package dev.liveconf.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

import dev.liveconf.LiveConfig;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

import org.springframework.cloud.context.refresh.ContextRefresher;

/**
 * Applying one changed key. Each YAML file has 1,000 keys and 10 types, except that the
 * sparse one has a type for one key only.
 */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 8, time = 4)
@Measurement(iterations = 5, time = 2)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class ReloadBenchmark {

	@Param({ "1", "10", "sparse" })
	String files;

	private Workload workload;

	private Class<? extends Group> type;

	@Setup
	public void start() throws Exception {
		boolean sparse = this.files.equals("sparse");
		int count = sparse ? 1 : Integer.parseInt(this.files);
		this.workload = new Workload("yaml", count, 10, sparse ? 0 : 10 * count, "--liveconf.watch.enabled=false");
		this.type = this.workload.firstType();
	}

	@Setup(Level.Invocation)
	public void edit() throws IOException {
		this.workload.edit();
	}

	@Benchmark
	public void liveconf() {
		LiveConfig config = this.workload.context().getBean(LiveConfig.class);
		config.reload();
		this.workload.verify(config.snapshot().get(this.type));
	}

	@Benchmark
	public void cloud() {
		this.workload.context().getBean(ContextRefresher.class).refresh();
		this.workload.verify(this.workload.context().getBean(this.type));
	}

	@TearDown
	public void close() throws IOException {
		this.workload.close();
	}

}
