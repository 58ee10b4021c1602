package dev.liveconf.reload.bean;

import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;

import static org.assertj.core.api.Assertions.assertThat;

class BeanRebuilderTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Client.class);

	@Test
	void editedValuesDoNotPileUpInTheExpressionCache() {
		this.app.write("application.properties", "url=first").start();
		Object resolver = this.app.context().getBeanFactory().getBeanExpressionResolver();
		assertThat(resolver).extracting("expressionCache", InstanceOfAssertFactories.MAP).containsKey("first");
		this.app.write("application.properties", "url=second").reload();
		assertThat(this.app.context().getBean(Client.class).url()).isEqualTo("second");
		assertThat(resolver).extracting("expressionCache", InstanceOfAssertFactories.MAP)
			.doesNotContainKeys("first", "second");
	}

	@Reloadable
	static class Client {

		@Value("${url}")
		private String url;

		String url() {
			return this.url;
		}

	}

}
