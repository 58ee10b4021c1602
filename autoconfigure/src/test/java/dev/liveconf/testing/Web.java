package dev.liveconf.testing;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.Import;
import org.springframework.util.StringUtils;

/**
 * Starts a web application on loopback, and calls it.
 */
public record Web(TestApp app) {

	private static final HttpClient client = HttpClient.newHttpClient();

	private static final String SECURITY = "org.springframework.boot.security.autoconfigure.";

	public static Web start(TestApp app, String type, boolean secured, String... arguments) {
		List<String> excluded = new ArrayList<>(
				List.of("org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration"));
		ImportCandidates.load(AutoConfiguration.class, null)
			.getCandidates()
			.stream()
			.filter((name) -> !secured && name.startsWith(SECURITY))
			.forEach(excluded::add);
		app.start(StringUtils.concatenateStringArrays(arguments,
				new String[] { "--spring.main.web-application-type=" + type, "--server.port=0",
						"--server.address=127.0.0.1", "--server.shutdown=immediate",
						"--spring.autoconfigure.exclude=" + String.join(",", excluded) }));
		return new Web(app);
	}

	public String url(String path) {
		return "http://127.0.0.1:" + this.app.property("local.management.port") + "/actuator/" + path;
	}

	public HttpResponse<String> get(String path, String... headers) {
		return send(HttpRequest.newBuilder(URI.create(url(path))), headers);
	}

	public HttpResponse<String> post(String path, String json) {
		return send(HttpRequest.newBuilder(URI.create(url(path))).POST(HttpRequest.BodyPublishers.ofString(json)),
				"Content-Type", "application/json");
	}

	public JsonNode json(String path, String... headers) {
		return json(get(path, headers));
	}

	public JsonNode json(HttpResponse<String> response) {
		return new JsonMapper().readTree(this.app.shorten(response.body()));
	}

	private static HttpResponse<String> send(HttpRequest.Builder request, String... headers) {
		return client
			.sendAsync(((headers.length > 0) ? request.headers(headers) : request).build(),
					HttpResponse.BodyHandlers.ofString())
			.join();
	}

	@EnableAutoConfiguration
	@Import(Shop.Enabled.class)
	public static class WithShop {

	}

}
