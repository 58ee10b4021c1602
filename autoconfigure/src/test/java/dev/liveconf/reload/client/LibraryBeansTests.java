package dev.liveconf.reload.client;

import com.example.vendor.VendorConfiguration;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class LibraryBeansTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(User.class);

	@ParameterizedTest
	@ValueSource(strings = { "vendorClient", "com.example.vendor.VendorConfiguration.Client",
			"com.example.vendor.VendorConfiguration$Client" })
	void namedBeanFollowsThroughItsConfigurationClass(String name) {
		save(name, "first").start();
		Object buffer = this.app.context().getBean("vendorBuffer");
		assertThat(save(name, "second").reload().restartRequired()).isEmpty();
		assertThat(this.app.context().getBean(User.class).client.url()).isEqualTo("second");
		assertThat(this.app.context().getBean("vendorBuffer")).isSameAs(buffer);
	}

	@Test
	void hintNamesTheBean(CapturedOutput output) {
		save("", "first").start();
		assertThat(save("", "second").reload().restartRequired()).containsExactly("vendor.url");
		assertThat(output).contains("Add vendorClient to liveconf.reloadable.");
	}

	@Test
	void namedPropertiesBeanFollowsButItsCopiesDoNot() {
		String name = VendorConfiguration.Settings.class.getName();
		save(name, "first").start();
		assertThat(save(name, "second").reload().restartRequired()).containsExactly("vendor.url");
		assertThat(this.app.context().getBean(VendorConfiguration.Settings.class).getUrl()).isEqualTo("second");
	}

	@ParameterizedTest
	@CsvSource({ "vendorClint, vendorClient", "StringBuilder, java.lang.StringBuilder" })
	void nameThatMatchesNothingIsToldWhatItMayMean(String name, String meant, CapturedOutput output) {
		save(name, "first").start();
		assertThat(output).contains("liveconf.reloadable names " + name
				+ ", which is neither a bean nor the class of one. Did you mean " + meant + "?");
	}

	private TestApp save(String name, String url) {
		return this.app.write("application.properties", "liveconf.reloadable=" + name + "\nvendor.url=" + url);
	}

	@Import(VendorConfiguration.class)
	static class User {

		final VendorConfiguration.Client client;

		User(VendorConfiguration.Client client) {
			this.client = client;
		}

	}

}
