package dev.liveconf.actuate;

import java.net.http.HttpResponse;
import java.security.Principal;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;

import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.util.StringUtils;

import static org.assertj.core.api.Assertions.assertThat;

class ReloadOperationTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Web.WithShop.class, Database.class);

	@ParameterizedTest
	@ValueSource(strings = { "servlet", "reactive" })
	void postThatMayMeanSomethingElseChangesNothing(String type) {
		Web web = start(type);
		String first = this.app.fingerprint();
		this.app.shop("max-items = 2").reload();
		assertThat(web.post("effectiveconfig", "{\"rollbackToFingerprint\": \"" + first + "\"}").statusCode())
			.isEqualTo(200);
		HttpResponse<String> unknown = web.post("effectiveconfig", "{\"rollback\": 1}");
		assertThat(unknown.statusCode()).isEqualTo(400);
		assertThat(web.json(unknown).get("error").asString()).isEqualTo(
				"There is no field 'rollback'. The fields are dryRun, rollbackTo, rollbackToFingerprint. Nothing was changed.");
		for (String body : List.of("{\"rollbackTo\": \"\"}", "{\"rollbackTo\": \"one\"}",
				"{\"rollbackTo\": 1, \"rollbackToFingerprint\": \"v1:a\"}")) {
			assertThat(web.post("effectiveconfig", body).statusCode()).as(body).isEqualTo(400);
		}
		assertThat(web.post("effectiveconfig?dryrun=true", "").statusCode()).isEqualTo(400);
		assertThat(this.app.fingerprint()).isEqualTo(first);
		assertThat(web.post("effectiveconfig", "").statusCode()).isEqualTo(200);
		assertThat(this.app.shop().maxItems()).isEqualTo(2);
	}

	@Test
	void historyNamesTheFilesAndTheCaller() {
		Web web = start("servlet");
		this.app.write("application.yaml", "other: 1");
		web.post("effectiveconfig", "{}");
		JsonNode entry = web.json("effectiveconfig").at("/history/0");
		assertThat(entry.get("files")).hasToString("[\"application.yaml\"]");
		assertThat(entry.get("principal").asString()).isEqualTo("operator");
		assertThat(this.app.shorten(web.get("effectiveconfig", "Accept", "text/html").body().replace("<wbr>", "")))
			.contains("Edit of application.yaml, by operator");
		assertThat(this.app.context().getBean(MeterRegistry.class).get("liveconf.reload.running").gauge().value())
			.isZero();
	}

	@ParameterizedTest
	@CsvSource({ "never, jdbc:none://canary.example/shop", "when-authorized, jdbc:none://me:two canary@db/shop",
			"always, jdbc:none://me:two canary@db/shop", "always, jdbc:none://db/shop?password=two canary" })
	@ExtendWith(OutputCaptureExtension.class)
	void failedBuildShowsNothingThatIsHidden(String showValues, String url, CapturedOutput output) {
		Web web = start("servlet", "--management.endpoint.effectiveconfig.show-values=" + showValues,
				"--management.endpoint.health.show-details=always");
		this.app.write("application.properties", "database=" + url);
		assertThat(List.of(web.post("effectiveconfig", "").body(), web.get("effectiveconfig").body(),
				web.get("health").body()))
			.allSatisfy((body) -> assertThat(body).contains("cannot be built").doesNotContain("canary"));
		assertThat(output).doesNotContain(" canary");
	}

	private Web start(String type, String... more) {
		return Web.start(this.app.shop("max-items = 1"), type, false,
				StringUtils.concatenateStringArrays(more,
						new String[] { "--management.endpoints.web.exposure.include=effectiveconfig,health",
								"--management.endpoint.effectiveconfig.access=unrestricted" }));
	}

	static class Database {

		@Bean
		@Reloadable
		Runnable connection(@Value("${database:}") String url) throws SQLException {
			return url.isEmpty() ? Thread::yield : DriverManager.getConnection(url)::hashCode;
		}

		@Bean
		Filter login() {
			return (request, response, chain) -> chain
				.doFilter(new HttpServletRequestWrapper((HttpServletRequest) request) {
					@Override
					public Principal getUserPrincipal() {
						return () -> "operator";
					}
				}, response);
		}

	}

}
