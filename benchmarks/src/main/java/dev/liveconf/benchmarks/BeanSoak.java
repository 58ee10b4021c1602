package dev.liveconf.benchmarks;

import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinPool;

import javax.sql.DataSource;

import com.sun.management.UnixOperatingSystemMXBean;
import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.task.ThreadPoolTaskExecutorBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.util.Assert;
import org.springframework.web.client.RestClient;

/**
 * Replaces an HTTP client, a pool and an executor thousands of times, uses each instance,
 * and looks for what stays behind.
 */
public final class BeanSoak {

	private static final int WARM_UP = 500;

	private static final int EDITS = 3000;

	private BeanSoak() {
	}

	public static void main(String[] args) throws Exception {
		// Without this, each answer waits 40 ms for an acknowledgement.
		System.setProperty("sun.net.httpserver.nodelay", "true");
		HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
		server.createContext("/", (exchange) -> {
			exchange.sendResponseHeaders(204, -1);
			exchange.close();
		});
		server.start();
		Path file = Files.writeString(Files.createTempFile("liveconf-soak", ".properties"), "edit=0");
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Beans.class)
			.web(WebApplicationType.NONE)
			.bannerMode(Banner.Mode.OFF)
			.properties("logging.level.root=warn", "spring.config.import=" + file, "liveconf.watch.enabled=false",
					"liveconf.close-delay=100ms", "port=" + server.getAddress().getPort())
			.run()) {
			Usage before = edit(context, file, 1, WARM_UP);
			Usage after = edit(context, file, WARM_UP + 1, WARM_UP + EDITS);
			print("heap, MB", after.megabytes(), before.megabytes(), 1);
			print("threads", after.threads(), before.threads(), 2);
			print("descriptors", after.descriptors(), before.descriptors(), 2);
		}
		finally {
			server.stop(0);
			Files.delete(file);
		}
	}

	private static Usage edit(ConfigurableApplicationContext context, Path file, int first, int last) throws Exception {
		for (int edit = first; edit <= last; edit++) {
			Files.writeString(file, "edit=" + edit);
			ReloadResult result = context.getBean(LiveConfig.class).reload();
			Assert.state(result.status() == ReloadResult.Status.APPLIED && result.restartRequired().isEmpty(),
					result::toString);
			context.getBean(RestClient.class).get().retrieve().toBodilessEntity();
			context.getBean(DataSource.class).getConnection().close();
			String thread = context.getBean(ThreadPoolTaskExecutor.class)
				.submit(() -> Thread.currentThread().getName())
				.get();
			Assert.state(thread.startsWith("edit" + edit + "-"), "The executor was not replaced");
		}
		// The JDK's client has no close method. Its thread ends some seconds after it has
		// been collected.
		for (int i = 0; i < 4; i++) {
			Thread.sleep(3000);
			System.gc();
		}
		return new Usage(Jvm.retainedHeap() / 1e6, ManagementFactory.getThreadMXBean().getThreadCount(),
				(double) ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
					.getOpenFileDescriptorCount());
	}

	private static void print(String what, double after, double before, double target) {
		System.out.println(Table.row("3,000 edits of three beans: more " + what, "%.1f".formatted(after),
				"before %.1f".formatted(before), after - before, target));
	}

	private record Usage(double megabytes, double threads, double descriptors) {
	}

	@EnableAutoConfiguration
	static class Beans {

		@Bean
		@Reloadable
		RestClient client(@Value("http://127.0.0.1:${port}/${edit}") String url) {
			// The client's own pool would keep an idle thread for a minute.
			return RestClient.builder()
				.requestFactory(new JdkClientHttpRequestFactory(
						HttpClient.newBuilder().executor(ForkJoinPool.commonPool()).build()))
				.baseUrl(url)
				.build();
		}

		@Bean
		@Reloadable
		DataSource pool(@Value("${edit}") int edit) {
			HikariDataSource pool = new HikariDataSource();
			pool.setJdbcUrl("jdbc:h2:mem:soak");
			pool.setMaximumPoolSize(1 + edit % 2);
			return pool;
		}

		@Bean
		@Reloadable
		ThreadPoolTaskExecutor executor(@Value("${edit}") int edit) {
			return new ThreadPoolTaskExecutorBuilder().threadNamePrefix("edit" + edit + "-").build();
		}

	}

}
