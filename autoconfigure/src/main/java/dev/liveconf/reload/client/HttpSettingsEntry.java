package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;

import dev.liveconf.reload.apply.Apply;

/**
 * The settings behind Boot's HTTP client builders. The clients are the application's own,
 * and follow if they are reloadable.
 */
final class HttpSettingsEntry extends ClientEntry {

	private static final String BOOT = "org.springframework.boot.";

	HttpSettingsEntry() {
		super(Apply.HTTP_CLIENTS, "the HTTP client builders", "http.client", "restclient", "webclient");
	}

	@Override
	List<String> keys() {
		return List.of("spring.http.clients");
	}

	@Override
	Set<String> carrierTypes() {
		return Set.of(BOOT + "http.client.HttpClientSettings", BOOT + "http.client.ClientHttpRequestFactoryBuilder",
				BOOT + "http.client.reactive.ClientHttpConnectorBuilder", BOOT + "restclient.RestTemplateBuilder",
				BOOT + "restclient.autoconfigure.RestClientSsl",
				BOOT + "restclient.autoconfigure.RestClientBuilderConfigurer",
				BOOT + "restclient.autoconfigure.RestTemplateBuilderConfigurer", BOOT + "webclient.WebClientCustomizer",
				BOOT + "webclient.autoconfigure.WebClientSsl",
				"org.springframework.http.client.ClientHttpRequestFactory",
				"org.springframework.http.client.reactive.ClientHttpConnector");
	}

}
