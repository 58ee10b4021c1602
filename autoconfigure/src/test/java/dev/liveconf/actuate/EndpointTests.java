package dev.liveconf.actuate;

import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import javax.management.MBeanServer;
import javax.management.ObjectName;

import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import io.micrometer.core.instrument.MeterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static org.assertj.core.api.Assertions.assertThat;

class EndpointTests {

	private static final String EXPOSED = "--management.endpoints.web.exposure.include=*";

	private static final String SHOWN = "--management.endpoint.effectiveconfig.show-values=always";

	private static final String WRITABLE = "--management.endpoint.effectiveconfig.access=unrestricted";

	@RegisterExtension
	final TestApp app = new TestApp().with(Web.WithShop.class);

	@ParameterizedTest
	@ValueSource(strings = { "servlet", "reactive" })
	void answersInOneRowAKeyAndReloads(String type) {
		this.app.shop("max-items = 20", "hosts = ['a']", "routes.'/v1/x' = 'r'")
			.write("application.json", "{\"shop.maxItems\": 30, \"shop.hosts\": [\"x\", \"y\"]}")
			.variable("SHOP_MAXITEMS", "5");
		Web web = Web.start(this.app, type, false, EXPOSED, SHOWN, WRITABLE, "--spring.profiles.active=prod");
		JsonNode all = web.json("effectiveconfig?prefix=shop");
		assertThat(all.propertyNames()).containsExactly("fingerprint", "generation", "profiles", "sources",
				"properties", "restartRequired", "staleReaders", "history");
		assertThat(all.get("fingerprint").asString()).isEqualTo(this.app.fingerprint());
		assertThat(all.get("sources")).isEqualTo(json(
				"[{'name': 'application.toml', 'watched': false}, {'name': 'application.json', 'watched': false}]"));
		assertThat(all.get("properties")
			.valueStream()
			.map((row) -> row.get("name").asString() + "=" + row.get("value").asString() + " " + row.get("default")))
			.containsExactly("shop.greeting=Hello true", "shop.hosts[0]=a false", "shop.max-items=5 false",
					"shop.routes[/v1/x]=r false");
		for (String spelling : List.of("shop.max-items", "shop.maxItems", "SHOP_MAXITEMS", "SHOP_MAX_ITEMS")) {
			assertThat(web.json("effectiveconfig/" + spelling)).isEqualTo(
					json("""
							{'name': 'shop.max-items', 'value': '5', 'origin': 'environment variable SHOP_MAXITEMS', 'live': true, 'default': false, 'type': 'java.lang.Integer',
							 'overridden': [{'value': '20', 'origin': 'application.toml:2:13'}, {'value': '30', 'origin': 'application.json:1:19'}],
							 'readers': [{'name': 'dev.liveconf.testing.Shop', 'follows': true}]}"""));
		}
		assertThat(web.json("effectiveconfig/shop.routes%5B/v1/x%5D").get("value").asString()).isEqualTo("r");
		assertThat(web.json("effectiveconfig/server.port").get("description").asString())
			.isEqualTo("Server HTTP port.");
		assertThat(web.get("effectiveconfig/shop.nothing").statusCode()).isEqualTo(404);
		assertThat(web.get("effectiveconfig", "Accept", "*/*").body()).startsWith("{");
		assertThat(web.get("effectiveconfig", "Accept", "text/html,application/xhtml+xml,*/*;q=0.8").body())
			.startsWith("<!doctype html>");
		reloadsAndRejects(web);
	}

	private void reloadsAndRejects(Web web) {
		this.app.delete("application.json").shop("greeting = 'Hi'");
		assertThat(web.json(web.post("effectiveconfig", "{\"dryRun\": true}")).get("status").asString())
			.isEqualTo("APPLIED");
		assertThat(this.app.shop().greeting()).isEqualTo("Hello");
		assertThat(web.json(web.post("effectiveconfig", "")).get("generation").asInt()).isEqualTo(2);
		this.app.shop("timeout = 'soon'");
		HttpResponse<String> rejected = web.post("effectiveconfig", "{}");
		assertThat(rejected.statusCode()).isEqualTo(422);
		JsonNode all = web.json("effectiveconfig");
		assertThat(all.at("/lastAttempt/status").asString()).isEqualTo("REJECTED");
		assertThat(all.at("/lastAttempt/problems")).isEqualTo(web.json(rejected).get("problems"));
		assertThat(all.at("/lastAttempt/problems/0/origin").asString()).isEqualTo("application.toml:2:11");
		assertThat(all.at("/history/0/changes/0")).isEqualTo(json("{'name': 'shop.greeting', 'to': 'Hi'}"));
	}

	@Test
	void byDefaultNothingIsExposed() {
		assertThat(Web.start(this.app, "servlet", false).get("effectiveconfig").statusCode()).isEqualTo(404);
	}

	@Test
	void byDefaultNothingIsWritableOrRevealed() {
		Web web = Web.start(
				this.app.shop("greeting = 'private-one'", "url = 'public'")
					.write("application.ini", "shop.greeting = private-lost"),
				"servlet", false, EXPOSED, "--liveconf.endpoint.show=shop.url",
				"--management.endpoint.health.show-details=always");
		assertThat(web.post("effectiveconfig", "{}").statusCode()).isEqualTo(405);
		this.app.shop("greeting = 'private-two'", "url = 'public'").reload();
		this.app.shop("timeout = 'private-bad'").reload();
		for (String body : List.of(web.get("effectiveconfig").body(),
				web.get("effectiveconfig", "Accept", "text/html").body(), web.get("health").body())) {
			assertThat(body).contains("shop.timeout needs a duration such as 30s").doesNotContain("private-", "Hello");
		}
		assertThat(web.json("effectiveconfig/shop.url").get("value").asString()).isEqualTo("public");
	}

	@Test
	void rolesDecideWhoSeesValuesAndSanitizersApply() {
		this.app.shop("greeting = 'Hi'", "url = 'private'", "hosts = ['${shop.url}/x']")
			.with(Web.WithShop.class, Secured.class);
		Web web = Web.start(this.app, "servlet", true, EXPOSED,
				"--management.endpoint.effectiveconfig.show-values=when-authorized",
				"--management.endpoint.effectiveconfig.roles=OPS");
		assertThat(web.get("effectiveconfig", "Accept", "application/json").statusCode()).isEqualTo(401);
		assertThat(web.json("effectiveconfig/shop.greeting", as("guest")).get("value").asString()).isEqualTo("******");
		assertThat(web.json("effectiveconfig/shop.greeting", as("ops")).get("value").asString()).isEqualTo("Hi");
		this.app.shop("url = 'private-two'").reload();
		this.app.write("application.toml", "shop = { url = 'private-three', max-items = 0 }").reload();
		assertThat(web.get("effectiveconfig", as("ops")).body()).contains("must be at least 1")
			.doesNotContain("private");
	}

	@Test
	void healthInfoAndMetersTellOfARejectionAndStayUp() {
		Web web = Web.start(this.app, "servlet", false, EXPOSED, "--management.endpoint.health.show-details=always",
				"--management.server.port=0", "--management.server.address=127.0.0.1", "--liveconf.history-size=2");
		IntStream.of(1, 2, 3, 0)
			.forEach(
					(items) -> this.app.shop("max-items = " + items, "[server]", "max-http-request-header-size = '9KB'")
						.reload());
		JsonNode health = web.json("health");
		assertThat(health.get("status").asString()).isEqualTo("UP");
		assertThat(health.at("/components/liveconf/details/rejected/problems/0/key").asString())
			.isEqualTo("shop.max-items");
		assertThat(web.json("info").at("/liveconf/fingerprint").asString()).isEqualTo(this.app.fingerprint());
		assertThat(web.json("effectiveconfig").get("history").findValues("generation")).map(JsonNode::asInt)
			.containsExactly(4, 3);
		MeterRegistry meters = this.app.context().getBean(MeterRegistry.class);
		assertThat(meters.get("liveconf.reloads").tag("outcome", "applied").functionTimer()).satisfies((timer) -> {
			assertThat(timer.count()).isEqualTo(3);
			assertThat(timer.totalTime(TimeUnit.NANOSECONDS)).isPositive();
		});
		assertThat(Stream.of("generation", "rejected", "restart.required", "sources.failing")
			.map((name) -> meters.get("liveconf." + name).gauge().value())).containsExactly(4.0, 1.0, 1.0, 0.0);
		assertThat(this.app.fingerprint())
			.startsWith(String.format("v1:%012x", (long) meters.get("liveconf.fingerprint").gauge().value()));
	}

	@Test
	void worksOverJmx() throws Exception {
		Web.start(this.app.shop("greeting = 'Hi'"), "none", false, "--spring.jmx.enabled=true",
				"--management.endpoints.jmx.exposure.include=effectiveconfig", SHOWN, WRITABLE);
		MBeanServer server = ManagementFactory.getPlatformMBeanServer();
		ObjectName name = new ObjectName("org.springframework.boot:type=Endpoint,name=Effectiveconfig");
		this.app.shop("greeting = 'Ho'");
		assertThat(server.invoke(name, "reload", new Object[] { false }, null)).extracting("status")
			.isEqualTo("APPLIED");
		assertThat(server.invoke(name, "key", new Object[] { "shop.greeting" }, null)).extracting("value")
			.isEqualTo("Ho");
		assertThat(server.invoke(name, "config", new Object[] { null }, null)).extracting("fingerprint")
			.isEqualTo(this.app.fingerprint());
		assertThat(server.invoke(name, "rollback", new Object[] { 1L, false }, null)).extracting("generation")
			.isEqualTo(3L);
		assertThat(this.app.shop().greeting()).isEqualTo("Hi");
	}

	private static JsonNode json(String text) {
		return new JsonMapper().readTree(text.replace('\'', '"'));
	}

	private static String[] as(String user) {
		return new String[] { "Authorization",
				"Basic " + Base64.getEncoder().encodeToString((user + ":pw").getBytes(StandardCharsets.UTF_8)) };
	}

	static class Secured {

		@Bean
		InMemoryUserDetailsManager users() {
			return new InMemoryUserDetailsManager(User.withUsername("ops").password("{noop}pw").roles("OPS").build(),
					User.withUsername("guest").password("{noop}pw").roles("GUEST").build());
		}

		@Bean
		SanitizingFunction hideUrls() {
			return SanitizingFunction.sanitizeValue().ifKeyEndsWith("url");
		}

	}

}
