package dev.liveconf.benchmarks;

import java.util.concurrent.TimeUnit;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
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
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/**
 * Reading one value.
 */
@State(Scope.Benchmark)
@Fork(2)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ReadBenchmark {

	private final ConfigurableApplicationContext context = new SpringApplicationBuilder(App.class)
		.web(WebApplicationType.NONE)
		.run("--spring.main.banner-mode=off", "--logging.level.root=warn");

	private final Live<Limits> live = this.context.getBean(App.class).live();

	private final Proxied proxied = this.context.getBean(Proxied.class);

	private final Group bean = this.context.getBean("group", Group.class);

	private volatile Limits plain = new Limits(1);

	@Benchmark
	public int plainVolatile() {
		return this.plain.size();
	}

	@Benchmark
	public int live() {
		return this.live.get().size();
	}

	@Benchmark
	public int reloadable() {
		return this.proxied.getSize();
	}

	@Benchmark
	public int reloadableBean() {
		return this.bean.getSize();
	}

	@TearDown
	public void close() {
		this.context.close();
	}

	@ConfigurationProperties("limits")
	record Limits(int size) {

	}

	@Reloadable
	@ConfigurationProperties("proxied")
	static class Proxied extends Group {

	}

	@EnableAutoConfiguration
	@EnableConfigurationProperties({ Limits.class, Proxied.class })
	record App(Live<Limits> live) {

		@Bean
		@Reloadable
		static Group group() {
			return new Group();
		}

	}

}
