package dev.liveconf.show;

import com.example.docs.DocsLibrary;
import dev.liveconf.testing.Commands;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.context.annotation.Import;

import static org.assertj.core.api.Assertions.assertThat;

class KeyRowsTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void libraryKeyThatAConditionReadsShowsNoDefault() {
		assertThat(Commands.run(this.app.with(UsesLibrary.class), "show").out()).contains("docs.depth")
			.doesNotContain("docs.enabled");
	}

	@Import(DocsLibrary.class)
	static class UsesLibrary {

	}

}
