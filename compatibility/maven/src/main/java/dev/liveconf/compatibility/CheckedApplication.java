package dev.liveconf.compatibility;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

/**
 * An application whose build checks its configuration.
 */
@SpringBootApplication
@EnableConfigurationProperties(CheckedApplication.Shop.class)
public class CheckedApplication {

	public static void main(String[] args) {
		SpringApplication.run(CheckedApplication.class, args);
	}

	@ConfigurationProperties("shop")
	record Shop(int maxItems) {

	}

}
