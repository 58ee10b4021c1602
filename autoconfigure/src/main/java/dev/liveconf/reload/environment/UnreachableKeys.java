package dev.liveconf.reload.environment;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.text.Printable;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;

/**
 * Knows the keys of config files that an edit cannot reach, because other code has
 * replaced their property source or put its own above it. They are found once, at the end
 * of start-up. Any thread may ask after that.
 */
public final class UnreachableKeys {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * A test means these to beat the files.
	 */
	private static final Set<String> OF_TESTS = Set.of("Inlined Test Properties", "Dynamic Test Properties", "test");

	private final RunningEnvironment environment;

	private volatile Set<String> replaced = Set.of();

	private volatile Set<String> covering = Set.of();

	public UnreachableKeys(RunningEnvironment environment) {
		this.environment = environment;
	}

	/**
	 * Find them once start-up is over, and warn once.
	 */
	public void find(EffectiveValues values) {
		SourceOrder order = this.environment.order();
		LoadedConfigData configData = this.environment.configData();
		Map<String, String> findings = new LinkedHashMap<>();
		for (PropertySource<?> source : configData.sources()) {
			if (order.isTakenOver(source)) {
				findings.put(source.getName(),
						"the property source of " + configData.labelOf(source) + " was replaced");
			}
		}
		this.replaced = Set.copyOf(findings.keySet());
		for (EffectiveValue value : values.all()) {
			PropertySource<?> winner = value.winner().source();
			SourceEntry covered = coveredEntry(value);
			if (covered != null && order.isForeign(winner) && !OF_TESTS.contains(winner.getName())) {
				findings.putIfAbsent(winner.getName(), "the property source '" + winner.getName() + "' covers keys of "
						+ configData.labelOf(covered.source()) + ", such as " + value.name());
			}
		}
		this.covering = findings.keySet()
			.stream()
			.filter((name) -> !this.replaced.contains(name))
			.collect(Collectors.toSet());
		if (!findings.isEmpty()) {
			logger.warn(Printable
				.of(Redactor.CREDENTIALS_ONLY.mask("Editing some keys will have no effect until a restart, if at all: "
						+ String.join("; ", findings.values()) + ".")));
		}
	}

	private @Nullable SourceEntry coveredEntry(EffectiveValue value) {
		for (SourceEntry entry : value.overridden()) {
			if (this.environment.configData().sources().contains(entry.source())) {
				return entry;
			}
		}
		return null;
	}

	/**
	 * Return whether an edit of the file that sets a key would not change its value.
	 */
	public boolean hides(EffectiveValue value) {
		String source = value.winner().source().getName();
		return this.replaced.contains(source) || (this.covering.contains(source) && coveredEntry(value) != null);
	}

}
