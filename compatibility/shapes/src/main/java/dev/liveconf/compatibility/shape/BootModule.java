package dev.liveconf.compatibility.shape;

import java.util.List;

/**
 * A group of Boot's auto-configurations.
 */
public enum BootModule {

	WEB("webmvc", "servlet", "tomcat", "web", "http.converter", "jackson"), SECURITY("security"),
	JDBC("jdbc", "transaction"), JPA("jdbc", "transaction", "hibernate", "jpa", "data.jpa", "persistence"),
	ACTUATOR("actuate", "health", "micrometer"), CACHE("cache"), VALIDATION("validation"),
	CLIENT("restclient", "http.client", "http.converter");

	private final List<String> packages;

	BootModule(String... packages) {
		this.packages = List.of(packages);
	}

	public boolean contains(String autoConfiguration) {
		return this.packages.stream()
			.anyMatch((name) -> autoConfiguration.startsWith("org.springframework.boot." + name + "."));
	}

}
