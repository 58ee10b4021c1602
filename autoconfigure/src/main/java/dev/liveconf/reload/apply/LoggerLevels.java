package dev.liveconf.reload.apply;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.LiveConfig;
import dev.liveconf.model.usage.KeyFollower;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggerConfiguration;
import org.springframework.boot.logging.LoggerGroup;
import org.springframework.boot.logging.LoggerGroups;
import org.springframework.boot.logging.LoggingSystem;

/**
 * Applies changes of {@code logging.level.*} and {@code logging.group.*}.
 */
public final class LoggerLevels implements TransactionParticipant, KeyFollower {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Set<String> BOOTS_GROUPS = Set.of("web", "sql");

	private final ConfigurableListableBeanFactory beanFactory;

	/**
	 * The levels that loggers had before a reload first set them.
	 */
	private final Map<String, @Nullable LogLevel> displaced = new HashMap<>();

	public LoggerLevels(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
	}

	@Override
	public String name() {
		return "logger levels";
	}

	@Override
	public boolean applies(String id) {
		return id.startsWith("logging.level.") || id.startsWith("logging.group.");
	}

	@Override
	public PreparedChange prepare(Candidate candidate) {
		if (candidate.difference().changedIds().stream().noneMatch(this::applies)) {
			return PreparedChange.NONE;
		}
		return () -> update(candidate.running().values(), candidate.values());
	}

	private void update(EffectiveValues before, EffectiveValues after) {
		try {
			LoggingSystem system = this.beanFactory.getBeanProvider(LoggingSystem.class).getIfUnique();
			if (system != null) {
				update(system, levels(before), levels(after));
			}
		}
		catch (RuntimeException ex) {
			logger.error("Cannot set logger levels", after.secrets().redactor().redact(ex));
		}
	}

	private void update(LoggingSystem system, Map<String, LogLevel> before, Map<String, LogLevel> after) {
		for (String name : before.keySet()) {
			if (!after.containsKey(name)) {
				LogLevel former = this.displaced.containsKey(name) ? this.displaced.remove(name) : initialLevel(name);
				system.setLogLevel(name,
						(former == null && name.equals(LoggingSystem.ROOT_LOGGER_NAME)) ? LogLevel.INFO : former);
			}
		}
		after.forEach((name, level) -> {
			if (!before.containsKey(name)) {
				LoggerConfiguration configuration = system.getLoggerConfiguration(name);
				this.displaced.put(name, (configuration != null) ? configuration.getConfiguredLevel() : null);
			}
			if (level != before.get(name)) {
				system.setLogLevel(name, level);
			}
		});
	}

	private @Nullable LogLevel initialLevel(String name) {
		return (this.beanFactory.getSingleton(InitialLogLevels.BEAN_NAME) instanceof InitialLogLevels initial)
				? initial.of(name) : null;
	}

	private Map<String, LogLevel> levels(EffectiveValues values) {
		Binder binder = values.stack().binder();
		Map<String, String[]> groups = binder.bind("logging.group", Bindable.mapOf(String.class, String[].class))
			.orElseGet(Map::of);
		LoggerGroups builtIn = this.beanFactory.getBeanProvider(LoggerGroups.class).getIfUnique();
		Map<String, LogLevel> levels = new LinkedHashMap<>();
		binder.bind("logging.level", Bindable.mapOf(String.class, LogLevel.class))
			.orElseGet(Map::of)
			.forEach((name, level) -> {
				// The bean also has the groups that the application defined at start-up.
				LoggerGroup group = (builtIn != null && BOOTS_GROUPS.contains(name)) ? builtIn.get(name) : null;
				String[] members = groups.get(name);
				for (String member : (members != null) ? List.of(members)
						: (group != null) ? group.getMembers() : List.of(name)) {
					levels.put(member.equalsIgnoreCase(LoggingSystem.ROOT_LOGGER_NAME) ? LoggingSystem.ROOT_LOGGER_NAME
							: member, level);
				}
			});
		return levels;
	}

}
