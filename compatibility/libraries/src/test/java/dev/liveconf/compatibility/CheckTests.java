package dev.liveconf.compatibility;

import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckTests {

	@TempDir
	Path directory;

	@Test
	void strictCheckAgreesWithAStart() throws Exception {
		try (StandIn eureka = new StandIn((exchange) -> "{}")) {
			new StrictCheck(LibraryTests.WithFeign.class, this.directory).assertAgreement("""
					spring.application.name=shop
					spring.cloud.vault.enabled=false
					echo.url=%1$s
					eureka.client.service-url.defaultZone=%1$s/eureka/
					eureka.client.jersey.enabled=false
					eureka.client.fetch-registry=false
					eureka.client.register-with-eureka=false
					eureka.instance.hostname=127.0.0.1
					eureka.instance.metadata-map.zone=one
					""".formatted(eureka.url()), "eureka.instance.lease-renewal-interval-in-seconds=often");
		}
	}

}
