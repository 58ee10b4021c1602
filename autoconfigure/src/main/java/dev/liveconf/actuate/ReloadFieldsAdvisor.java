package dev.liveconf.actuate;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.show.JsonViews;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.EndpointId;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.OperationType;
import org.springframework.boot.actuate.endpoint.invoke.OperationInvoker;
import org.springframework.boot.actuate.endpoint.invoke.OperationInvokerAdvisor;
import org.springframework.boot.actuate.endpoint.invoke.OperationParameters;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;

/**
 * Refuses a POST that may mean something else than it would do. Boot passes over a field
 * that it does not know, so a misspelled rollback would be a reload, and put the harmful
 * edit back.
 */
public final class ReloadFieldsAdvisor implements OperationInvokerAdvisor {

	private static final String ROLLBACK_TO = "rollbackTo";

	private static final String ROLLBACK_TO_FINGERPRINT = "rollbackToFingerprint";

	private static final List<String> FIELDS = List.of("dryRun", ROLLBACK_TO, ROLLBACK_TO_FINGERPRINT);

	/**
	 * Boot mixes the query's parameters with the body's fields, and these are Spring
	 * Security's.
	 */
	private static final Set<String> OF_SECURITY = Set.of("_csrf", "access_token");

	@Override
	public OperationInvoker apply(EndpointId endpointId, OperationType type, OperationParameters parameters,
			OperationInvoker invoker) {
		boolean isWebReload = endpointId.equals(EndpointId.of(EffectiveConfigEndpoint.ID))
				&& parameters.stream().anyMatch((parameter) -> parameter.getName().equals(ROLLBACK_TO));
		if (!isWebReload) {
			return invoker;
		}
		return (context) -> {
			String mistake = findMistake(context.getArguments());
			if (mistake == null) {
				return invoker.invoke(context);
			}
			return new WebEndpointResponse<>(
					OperationResponseBody
						.of(JsonViews.object("error", mistake + " Nothing was changed.", "fields", FIELDS)),
					WebEndpointResponse.STATUS_BAD_REQUEST);
		};
	}

	private static @Nullable String findMistake(Map<String, Object> arguments) {
		for (Map.Entry<String, Object> argument : arguments.entrySet()) {
			String name = argument.getKey();
			if (!FIELDS.contains(name) && !OF_SECURITY.contains(name)) {
				return "There is no field '" + name + "'. The fields are " + String.join(", ", FIELDS) + ".";
			}
			if (FIELDS.contains(name) && argument.getValue() instanceof String text && text.isBlank()) {
				return "The field '" + name + "' is empty.";
			}
		}
		if (arguments.get(ROLLBACK_TO) != null && arguments.get(ROLLBACK_TO_FINGERPRINT) != null) {
			return "Give either " + ROLLBACK_TO + " or " + ROLLBACK_TO_FINGERPRINT + ".";
		}
		return null;
	}

}
