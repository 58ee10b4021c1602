package dev.liveconf.show;

import com.example.docs.DocsLibrary;
import dev.liveconf.testing.TestApp;
import dev.liveconf.testing.Web;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.context.annotation.Import;

import static org.assertj.core.api.Assertions.assertThat;

class KeyRowsTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void libraryKeyThatAConditionReadsShowsNoDefault() {
		Web web = Web.start(this.app.with(Web.WithShop.class, UsesLibrary.class), "servlet", false,
				"--management.endpoints.web.exposure.include=effectiveconfig");
		assertThat(web.get("effectiveconfig", "Accept", "text/html").body().replace("<wbr>", ""))
			.containsSubsequence("Spring Boot and libraries", "docs.depth")
			.doesNotContain("docs.enabled");
	}

	@Import(DocsLibrary.class)
	static class UsesLibrary {

	}

}
