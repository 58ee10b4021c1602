package dev.liveconf.actuate;

import java.security.Principal;
import java.util.Map;
import java.util.Set;

import dev.liveconf.ReloadResult;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.EndpointWebExtension;

/**
 * The endpoint over HTTP.
 */
@EndpointWebExtension(endpoint = EffectiveConfigEndpoint.class)
public class EffectiveConfigWebExtension {

	private static final int UNPROCESSABLE = 422;

	private final EffectiveConfigEndpoint endpoint;

	private final Show showValues;

	private final Set<String> roles;

	public EffectiveConfigWebExtension(EffectiveConfigEndpoint endpoint, Show showValues, Set<String> roles) {
		this.endpoint = endpoint;
		this.showValues = showValues;
		this.roles = roles;
	}

	@ReadOperation
	public Map<String, Object> config(SecurityContext security, @Nullable String prefix) {
		return this.endpoint.overview(prefix, shows(security)).toJson();
	}

	@ReadOperation(produces = "text/html;charset=UTF-8")
	public String page(SecurityContext security, @Nullable String prefix) {
		return new Page(this.endpoint.overview(prefix, shows(security)), shows(security)).render();
	}

	/**
	 * Look up a key. A map's key may have slashes, so the key is all the rest of the
	 * path.
	 */
	@ReadOperation
	public WebEndpointResponse<Map<String, Object>> key(SecurityContext security,
			@Selector(match = Selector.Match.ALL_REMAINING) String... key) {
		Map<String, Object> row = this.endpoint.key(String.join("/", key), shows(security));
		return (row != null) ? new WebEndpointResponse<>(row)
				: new WebEndpointResponse<>(WebEndpointResponse.STATUS_NOT_FOUND);
	}

	@WriteOperation
	public WebEndpointResponse<Map<String, Object>> reload(SecurityContext security, @Nullable Boolean dryRun,
			@Nullable Long rollbackTo, @Nullable String rollbackToFingerprint) {
		Principal principal = security.getPrincipal();
		ReloadCall call = new ReloadCall(Boolean.TRUE.equals(dryRun), rollbackTo, rollbackToFingerprint,
				(principal != null) ? principal.getName() : null);
		Map<String, Object> result = this.endpoint.reload(call, shows(security));
		boolean rejected = ReloadResult.Status.REJECTED.name().equals(result.get("status"));
		return new WebEndpointResponse<>(result, rejected ? UNPROCESSABLE : WebEndpointResponse.STATUS_OK);
	}

	private boolean shows(SecurityContext security) {
		return this.showValues.isShown(security, this.roles);
	}

}
