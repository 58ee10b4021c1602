package com.example.docs;

import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;

/**
 * A library that is on unless it is turned off, although its field says otherwise.
 */
@ConditionalOnBooleanProperty(name = "docs.enabled", matchIfMissing = true)
@EnableConfigurationProperties(DocsLibrary.Settings.class)
public class DocsLibrary {

	@ConfigurationProperties("docs")
	public record Settings(boolean enabled, int depth) {
	}

}
