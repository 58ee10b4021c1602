package dev.liveconf.benchmarks;

import java.util.concurrent.TimeUnit;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.cloud.context.config.annotation.RefreshScope;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/**
 * Reading one value from Spring Cloud's refresh scope.
 */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RefreshScopeBenchmark {

	private final ConfigurableApplicationContext context = new SpringApplicationBuilder(App.class)
		.web(WebApplicationType.NONE)
		.run("--spring.main.banner-mode=off", "--logging.level.root=warn");

	private final Group scoped = this.context.getBean(Group.class);

	@Benchmark
	public int getter() {
		return this.scoped.getSize();
	}

	@TearDown
	public void close() {
		this.context.close();
	}

	@EnableAutoConfiguration
	static class App {

		@Bean
		@RefreshScope
		Group group() {
			return new Group();
		}

	}

}
