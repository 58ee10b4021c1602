package dev.liveconf.autoconfigure;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.util.ClassUtils;

/**
 * Stops an application whose Spring Boot is too old, before a missing class does. This
 * class must use nothing that older versions lack.
 */
final class BootVersionCheck implements ApplicationListener<ApplicationStartingEvent> {

	private static final String SINCE_4_0 = "org.springframework.boot.bootstrap.BootstrapContext";

	@Override
	public void onApplicationEvent(ApplicationStartingEvent event) {
		if (!ClassUtils.isPresent(SINCE_4_0, SpringApplication.class.getClassLoader())) {
			throw new IllegalStateException("liveconf needs Spring Boot 4.0 or later, but this application has "
					+ SpringBootVersion.getVersion() + ".");
		}
	}

}
