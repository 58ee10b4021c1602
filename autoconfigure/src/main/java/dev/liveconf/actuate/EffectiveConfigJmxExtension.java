package dev.liveconf.actuate;

import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.jmx.annotation.EndpointJmxExtension;

/**
 * The endpoint over JMX, where every caller counts as authorized, as in Boot.
 */
@EndpointJmxExtension(endpoint = EffectiveConfigEndpoint.class)
public class EffectiveConfigJmxExtension {

	private final EffectiveConfigEndpoint endpoint;

	private final boolean showValues;

	public EffectiveConfigJmxExtension(EffectiveConfigEndpoint endpoint, Show showValues) {
		this.endpoint = endpoint;
		this.showValues = showValues.isShown(true);
	}

	@ReadOperation
	public Map<String, Object> config(@Nullable String prefix) {
		return this.endpoint.overview(prefix, this.showValues).toJson();
	}

	@ReadOperation
	public @Nullable Map<String, Object> key(@Selector String key) {
		return this.endpoint.key(key, this.showValues);
	}

	@WriteOperation
	public Map<String, Object> reload(@Nullable Boolean dryRun) {
		return this.endpoint.reload(new ReloadCall(Boolean.TRUE.equals(dryRun), null, null, null), this.showValues);
	}

	@WriteOperation
	public Map<String, Object> rollback(long generation, @Nullable Boolean dryRun) {
		return this.endpoint.reload(new ReloadCall(Boolean.TRUE.equals(dryRun), generation, null, null),
				this.showValues);
	}

	@WriteOperation
	public Map<String, Object> rollbackToFingerprint(String fingerprint, @Nullable Boolean dryRun) {
		return this.endpoint.reload(new ReloadCall(Boolean.TRUE.equals(dryRun), null, fingerprint, null),
				this.showValues);
	}

}
