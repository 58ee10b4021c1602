package dev.liveconf.autoconfigure;

import dev.liveconf.command.CommandContext;

import org.springframework.context.ConfigurableApplicationContext;

/**
 * Wires the commands' view. It stands apart so that an ordinary start loads no command
 * class.
 */
public final class CommandContexts {

	private CommandContexts() {
	}

	public static CommandContext create(ConfigurableApplicationContext context) {
		LiveConfComponents components = LiveConfComponents.beforeBeans(context);
		return new CommandContext(components.inspector(), components.types(), components.rows(),
				context.getClassLoader());
	}

}
