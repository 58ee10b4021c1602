package dev.liveconf.compatibility.shape;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;

import org.springframework.context.ApplicationContext;

/**
 * A running shape.
 */
public record App(ApplicationContext context) {

	private static final HttpClient client = HttpClient.newHttpClient();

	public <T> T bean(Class<T> type) {
		return this.context.getBean(type);
	}

	/**
	 * Publish an event, and return what was called.
	 */
	public List<String> publish(Object event) {
		this.context.publishEvent(event);
		return Journal.takeCalls();
	}

	public String url(String path) {
		return "http://127.0.0.1:" + this.context.getEnvironment().getProperty("local.server.port") + path;
	}

	/**
	 * Return the status of a request, its header {@code Stamp}, and its body if it
	 * succeeded.
	 */
	public String get(String path, String... headers) {
		HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)));
		HttpResponse<String> response = client
			.sendAsync(((headers.length > 0) ? request.headers(headers) : request).build(),
					HttpResponse.BodyHandlers.ofString())
			.join();
		return response.statusCode() + " " + response.headers().allValues("Stamp")
				+ ((response.statusCode() == 200) ? " " + response.body() : "");
	}

}
