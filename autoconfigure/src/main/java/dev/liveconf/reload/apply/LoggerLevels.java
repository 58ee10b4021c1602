package dev.liveconf.reload.apply;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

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
final class LoggerLevels implements Participant {

	private static final Set<String> BOOTS_GROUPS = Set.of("web", "sql");

	private final ConfigurableListableBeanFactory beanFactory;

	/**
	 * The levels that loggers had before a reload first set them.
	 */
	private final Map<String, @Nullable LogLevel> displaced = new HashMap<>();

	private final Supplier<Binder> running;

	LoggerLevels(ConfigurableListableBeanFactory beanFactory, Supplier<Binder> running) {
		this.beanFactory = beanFactory;
		this.running = running;
	}

	@Override
	public Set<String> keys() {
		return Set.of("logging.level", "logging.group");
	}

	@Override
	public Runnable prepare(Binder next) {
		Map<String, LogLevel> before = levels(this.running.get());
		Map<String, LogLevel> after = levels(next);
		return () -> this.beanFactory.getBeanProvider(LoggingSystem.class)
			.ifUnique((system) -> update(system, before, after));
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

	private Map<String, LogLevel> levels(Binder binder) {
		Map<String, String[]> groups = binder.bind("logging.group", Bindable.mapOf(String.class, String[].class))
			.orElseGet(Map::of);

		Map<String, LogLevel> levels = new LinkedHashMap<>();
		binder.bind("logging.level", Bindable.mapOf(String.class, LogLevel.class))
			.orElseGet(Map::of)
			.forEach((name, level) -> {
				for (String member : membersOf(name, groups)) {
					boolean root = member.equalsIgnoreCase(LoggingSystem.ROOT_LOGGER_NAME);
					levels.put(root ? LoggingSystem.ROOT_LOGGER_NAME : member, level);
				}
			});
		return levels;
	}

	/**
	 * Return the loggers that a name stands for. Boot's bean also has the groups that the
	 * application defined at start-up, so only its own are taken from there.
	 */
	private List<String> membersOf(String name, Map<String, String[]> groups) {
		if (groups.containsKey(name)) {
			return List.of(groups.get(name));
		}
		LoggerGroups known = this.beanFactory.getBeanProvider(LoggerGroups.class).getIfUnique();
		LoggerGroup group = (known != null && BOOTS_GROUPS.contains(name)) ? known.get(name) : null;
		return (group != null) ? group.getMembers() : List.of(name);
	}

}
