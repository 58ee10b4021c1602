package dev.liveconf.actuate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.liveconf.ReloadResult;
import dev.liveconf.core.key.KeyPatterns;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.reload.ConfigReloader;
import dev.liveconf.reload.DefaultConfigSnapshot;
import dev.liveconf.reload.LoadedConfigData;
import dev.liveconf.reload.ReloadLog;
import dev.liveconf.show.Disclosure;
import dev.liveconf.show.JsonViews;
import dev.liveconf.show.KeyRow;
import dev.liveconf.show.KeyRows;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ResourcePaths;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.Access;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * What is running, where it came from, and what changed. Its operations are in the web
 * and JMX extensions.
 */
@Endpoint(id = "effectiveconfig", defaultAccess = Access.READ_ONLY)
public class EffectiveConfigEndpoint {

	private final ConfigReloader reloader;

	private final boolean watching;

	private final KeyPatterns shownKeys;

	private final Sanitizer sanitizer;

	public EffectiveConfigEndpoint(ConfigReloader reloader, boolean watching, List<String> shownKeys,
			List<SanitizingFunction> sanitizingFunctions) {
		this.reloader = reloader;
		this.watching = watching;
		this.shownKeys = KeyPatterns.of(shownKeys);
		this.sanitizer = new Sanitizer(sanitizingFunctions);
	}

	Overview overview(@Nullable String prefix, boolean showValues) {
		DefaultConfigSnapshot snapshot = this.reloader.generations().current();
		EndpointDisclosure disclosure = disclosure(snapshot, showValues);
		ReloadLog.Attempt attempt = this.reloader.log().lastAttempt();
		return new Overview(snapshot.fingerprint(), snapshot.generation(),
				List.of(this.reloader.application().context().getEnvironment().getActiveProfiles()), sources(),
				rows(snapshot, disclosure).under(Objects.requireNonNullElse(prefix, "")), snapshot.restartRequired(),
				(attempt != null)
						? new ReloadLog.Attempt(attempt.at(), attempt.status(), disclosure.problems(attempt.problems()))
						: null,
				this.reloader.log()
					.history()
					.stream()
					.map((each) -> new ReloadLog.Generation(each.generation(), each.at(), each.fingerprint(),
							disclosure.changes(each.changes())))
					.toList());
	}

	@Nullable Map<String, Object> key(String key, boolean showValues) {
		DefaultConfigSnapshot snapshot = this.reloader.generations().current();
		KeyRow row = rows(snapshot, disclosure(snapshot, showValues)).find(key);
		return (row != null) ? OperationResponseBody.of(JsonViews.of(row)) : null;
	}

	Map<String, Object> reload(@Nullable Boolean dryRun, boolean showValues) {
		boolean dry = Boolean.TRUE.equals(dryRun);
		ReloadResult result = dry ? this.reloader.check() : this.reloader.reload();
		DefaultConfigSnapshot snapshot = this.reloader.generations().current();
		EndpointDisclosure disclosure = disclosure(snapshot, showValues);
		return OperationResponseBody.of(JsonViews.object("status", result.status().name(), "dryRun", dry, "fingerprint",
				snapshot.fingerprint(), "generation", snapshot.generation(), "changes",
				JsonViews.changes(disclosure.changes(result.changes())), "problems",
				JsonViews.problems(disclosure.problems(result.problems())), "restartRequired",
				result.restartRequired()));
	}

	private EndpointDisclosure disclosure(DefaultConfigSnapshot snapshot, boolean showValues) {
		return new EndpointDisclosure(snapshot.values(), showValues, this.shownKeys, this.sanitizer);
	}

	private KeyRows rows(DefaultConfigSnapshot snapshot, Disclosure disclosure) {
		return new KeyRows(this.reloader.application(), snapshot.values(), disclosure, (option) -> {
			PropertiesType type = option.target().type();
			// Looking must not create a lazy or scoped bean.
			boolean exists = type.isLive()
					|| this.reloader.application().context().getBeanFactory().containsSingleton(type.beanName());
			return exists ? option.defaultIn(snapshot.get(type)) : option.defaultValue();
		});
	}

	private List<Overview.Source> sources() {
		LoadedConfigData configData = this.reloader.application().configData();
		Map<String, String> failures = this.reloader.application().startup().polled().failures();
		Map<String, Overview.Source> sources = new LinkedHashMap<>();
		for (PropertySource<?> source : configData.sources()) {
			ConfigFile file = configData.parsed().fileOf(source);
			String name = (file != null) ? file.label()
					: (source instanceof ConfigTreePropertySource tree)
							? "configtree:" + ResourcePaths.labelOf(tree.getSource().normalize()) + "/"
							: Redactor.CREDENTIALS_ONLY.redact(source.getName());
			boolean packaged = file != null && !file.isRemote() && file.path() == null;
			sources.putIfAbsent(name, new Overview.Source(name, this.watching && !packaged, failures.get(name)));
		}
		failures
			.forEach((name, failure) -> sources.putIfAbsent(name, new Overview.Source(name, this.watching, failure)));
		return List.copyOf(sources.values());
	}

}
