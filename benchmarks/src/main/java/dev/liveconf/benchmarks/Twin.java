package dev.liveconf.benchmarks;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/**
 * The sample shop, in three forms: with its opt-ins, without them, and without liveconf.
 */
@EnableAutoConfiguration
@EnableConfigurationProperties({ Twin.Shop.class, Twin.Shipping.class })
public class Twin {

	public static void main(String[] args) throws InterruptedException {
		Class<?> beans = args[0].equals("live") ? OptedIn.class : Plain.class;
		SpringApplication application = new SpringApplication(Twin.class, beans);
		AtomicLong serving = new AtomicLong();
		application.addListeners((event) -> {
			if (event instanceof WebServerInitializedEvent) {
				serving.set(ManagementFactory.getRuntimeMXBean().getUptime());
			}
		});
		ConfigurableApplicationContext context = application.run("--server.port=0");
		long uptime = ManagementFactory.getRuntimeMXBean().getUptime();
		long cpu = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
		// The watcher's first look at the files counts towards the heap.
		Thread.sleep(500);
		System.out.println("|" + serving.get() + "|" + uptime + "|" + cpu + "|" + Jvm.retainedHeap() / 1e6);
		context.close();
	}

	@Import(LiveController.class)
	static class OptedIn {

		@Bean
		@Reloadable
		static RestClient warehouseClient(@Value("${warehouse.url}") URI url) {
			return RestClient.create(url);
		}

	}

	@Import(PlainController.class)
	static class Plain {

		@Bean
		static RestClient warehouseClient(@Value("${warehouse.url}") URI url) {
			return RestClient.create(url);
		}

	}

	@Validated
	@ConfigurationProperties("shop")
	record Shop(@NotBlank String greeting, @Min(1) int maxItems, @DefaultValue("15m") Duration timeout,
			@NotNull String apiKey) {

	}

	@Validated
	@ConfigurationProperties("shipping")
	record Shipping(@NotEmpty List<String> countries, @PositiveOrZero BigDecimal fee) {

	}

	@RestController
	record LiveController(Live<Shop> shop, Live<Shipping> shipping) {

		@GetMapping("/greeting")
		String greeting() {
			return this.shop.get().greeting();
		}

	}

	@RestController
	record PlainController(Shop shop, Shipping shipping) {

		@GetMapping("/greeting")
		String greeting() {
			return this.shop.greeting();
		}

	}

}
