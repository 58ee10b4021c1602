package dev.liveconf.compatibility;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.cloud.context.config.annotation.RefreshScope;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.cloud.netflix.eureka.server.EnableEurekaServer;
import org.springframework.cloud.netflix.eureka.server.event.EurekaInstanceCanceledEvent;
import org.springframework.cloud.netflix.eureka.server.event.EurekaInstanceRegisteredEvent;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class EurekaTests {

	@RegisterExtension
	final Applications applications = new Applications();

	@Test
	void instanceStaysRegisteredWhateverElseChanges() throws Exception {
		int port;
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			port = free.getLocalPort();
		}
		String[] common = { "--spring.main.web-application-type=servlet", "--eureka.client.enabled=true",
				"--eureka.instance.hostname=127.0.0.1",
				"--eureka.client.service-url.defaultZone=http://127.0.0.1:" + port + "/eureka/",
				"--eureka.client.fetch-registry=false" };
		List<String> seen = this.applications
			.start(Registry.class,
					StringUtils.concatenateStringArrays(common,
							new String[] { "--server.port=" + port, "--eureka.client.register-with-eureka=false" }))
			.getBean(Registry.class).seen;
		this.applications.write("application.properties", "greeting=one");
		Greeter greeter = this.applications
			.start(Instance.class, StringUtils.addStringToArray(common, "--eureka.client.jersey.enabled=false"))
			.getBean(Greeter.class);
		await().atMost(Duration.ofMinutes(1)).until(() -> seen.contains("UP"));
		assertThat(greeter.greeting()).isEqualTo("one");
		this.applications.reload("greeting=one\nlogging.level.example=debug");
		this.applications.reload("greeting=two");
		await().until(() -> greeter.greeting().equals("two"));
		await().during(Duration.ofSeconds(3)).untilAsserted(() -> assertThat(seen).containsOnly("UP"));
		// The client would be made again from beans that have the old values.
		assertThat(this.applications.reload("greeting=two\neureka.instance.metadata-map.zone=b").restartRequired())
			.containsExactly("eureka.instance.metadata-map.zone");
		await().during(Duration.ofSeconds(3)).untilAsserted(() -> assertThat(seen).containsOnly("UP"));
		// The same listener does see Eureka start again after Spring Cloud's refresh.
		this.applications.last().getBean(ContextRefresher.class).refresh();
		await().atMost(Duration.ofMinutes(1))
			.until(() -> seen.contains("canceled") && seen.get(seen.size() - 1).equals("UP"));
	}

	@EnableEurekaServer
	@EnableAutoConfiguration
	static class Registry {

		final List<String> seen = new CopyOnWriteArrayList<>();

		@EventListener
		void registered(EurekaInstanceRegisteredEvent event) {
			this.seen.add(event.getInstanceInfo().getStatus().name());
		}

		@EventListener(EurekaInstanceCanceledEvent.class)
		void canceled() {
			this.seen.add("canceled");
		}

	}

	@EnableAutoConfiguration
	static class Instance {

		@Bean
		@RefreshScope
		Greeter greeter(@Value("${greeting}") String greeting) {
			return () -> greeting;
		}

	}

	interface Greeter {

		String greeting();

	}

}
