package org.springframework.samples;

import java.util.function.Supplier;

import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.sibling.Reception;

import static org.assertj.core.api.Assertions.assertThat;

class SampleNamespaceTests {

	@RegisterExtension
	final TestApp app = new TestApp().with(Clinic.class);

	@Test
	void applicationInSpringsNamespaceIsNotTakenForTheFramework() {
		this.app.write("application.properties", "vet=a").start().write("application.properties", "vet=b").reload();
		assertThat(this.app.context().getBean("vet", Supplier.class).get()).isEqualTo("b");
	}

	@Test
	void packagesThatItScansAreItsOwnToo() {
		this.app.with(Clinic.class, Scans.class).write("application.properties", "vet=a").start();
		this.app.write("application.properties", "vet=b").reload();
		assertThat(this.app.context().getBean(Reception.class).vet()).isEqualTo("b");
	}

	@ComponentScan("org.springframework.sibling")
	static class Scans {

	}

	@SpringBootConfiguration
	static class Clinic {

		@Bean
		@Reloadable
		Supplier<String> vet(@Value("${vet}") String name) {
			return () -> name;
		}

	}

}
