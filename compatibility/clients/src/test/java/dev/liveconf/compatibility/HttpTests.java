package dev.liveconf.compatibility;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

import dev.liveconf.Reloadable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.HttpServiceGroup;
import org.springframework.web.service.registry.ImportHttpServices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

@ExtendWith(OutputCaptureExtension.class)
class HttpTests {

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@ParameterizedTest
	@ValueSource(classes = { RestClientServices.class, WebClientServices.class })
	void serviceProxyMovesToAnotherUrl(Class<?> services) throws Exception {
		Backend first = this.app.closing(new Backend("first"));
		Backend second = this.app.closing(new Backend("second"));
		String url = "spring.http.serviceclient.stock.base-url=";
		this.app.start(url + first.url(), services);
		Stock stock = this.app.bean(Stock.class);
		try (Traffic traffic = new Traffic(stock::get)) {
			assertThat(this.app.reject(url + "stock service")).contains("application.properties:1", "must be a URL");
			assertThat(stock.get()).isEqualTo("first");
			this.app.apply(url + second.url());
			assertThat(stock.get()).isEqualTo("second");
			traffic.awaitCalls();
		}
		second.delay = Duration.ofSeconds(2);
		this.app.apply(url + second.url() + "\nspring.http.clients.read-timeout=100ms");
		assertThatException().isThrownBy(stock::get);
	}

	@Test
	void timeOutReachesTheReloadableBeansOfEachBuilder() throws Exception {
		Backend slow = this.app.closing(new Backend("late"));
		this.app.start("spring.http.clients.read-timeout=20s", Reloadables.class);
		List<Callable<String>> calls = List.of(
				() -> this.app.bean(RestClient.class).get().uri(slow.url()).retrieve().body(String.class),
				() -> this.app.bean(WebClient.class).get().uri(slow.url()).retrieve().bodyToMono(String.class).block());
		for (Callable<String> call : calls) {
			try (Traffic traffic = new Traffic(call::call)) {
				this.app.apply("spring.http.clients.read-timeout=" + (10 + calls.indexOf(call)) + "s");
				traffic.awaitCalls();
			}
		}
		slow.delay = Duration.ofSeconds(2);
		this.app.apply("spring.http.clients.read-timeout=100ms");
		calls.forEach((call) -> assertThatException().isThrownBy(call::call));
	}

	@Test
	void plainBeanKeepsItsTimeOutAndIsNamed(CapturedOutput output) throws Exception {
		Backend slow = this.app.closing(new Backend("late"));
		slow.delay = Duration.ofMillis(500);
		this.app.start("spring.http.clients.read-timeout=20s", Plain.class);
		assertThat(this.app.reload("spring.http.clients.read-timeout=100ms").restartRequired())
			.containsExactly("spring.http.clients.read-timeout");
		assertThat(this.app.bean(RestClient.class).get().uri(slow.url()).retrieve().body(String.class))
			.isEqualTo("late");
		assertThat(output).containsPattern("Plain.client.*Add @Reloadable to that method");
	}

	interface Stock {

		@GetExchange("/")
		String get();

	}

	@ImportHttpServices(group = "stock", types = Stock.class)
	static class RestClientServices {

	}

	@ImportHttpServices(group = "stock", types = Stock.class, clientType = HttpServiceGroup.ClientType.WEB_CLIENT)
	static class WebClientServices {

	}

	static class Plain {

		@Bean
		RestClient client(RestClient.Builder builder) {
			return builder.build();
		}

	}

	static class Reloadables {

		@Bean
		@Reloadable
		RestClient restClient(RestClient.Builder builder) {
			return builder.build();
		}

		@Bean
		@Reloadable
		WebClient webClient(WebClient.Builder builder) {
			return builder.build();
		}

	}

}
