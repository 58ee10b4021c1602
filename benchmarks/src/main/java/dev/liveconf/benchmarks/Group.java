package dev.liveconf.benchmarks;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

import jakarta.validation.constraints.Min;

/**
 * The parent of the generated properties types. It is a JavaBean, because Spring Cloud
 * cannot refresh a record.
 */
public class Group {

	@Min(1)
	private int size = 1;

	private String name = "";

	private boolean enabled;

	private Duration timeout = Duration.ZERO;

	private final Map<String, String> labels = new LinkedHashMap<>();

	public int getSize() {
		return this.size;
	}

	public void setSize(int size) {
		this.size = size;
	}

	public String getName() {
		return this.name;
	}

	public void setName(String name) {
		this.name = name;
	}

	public boolean isEnabled() {
		return this.enabled;
	}

	public void setEnabled(boolean enabled) {
		this.enabled = enabled;
	}

	public Duration getTimeout() {
		return this.timeout;
	}

	public void setTimeout(Duration timeout) {
		this.timeout = timeout;
	}

	public Map<String, String> getLabels() {
		return this.labels;
	}

}
