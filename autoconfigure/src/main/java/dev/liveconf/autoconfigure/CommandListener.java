package dev.liveconf.autoconfigure;

import dev.liveconf.command.CommandRun;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringApplicationRunListener;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Hands the run to a command if the first argument is {@code liveconf}. Otherwise it does
 * nothing, and no command class is loaded.
 */
final class CommandListener implements SpringApplicationRunListener, Ordered {

	private final SpringApplicationRunListener delegate;

	CommandListener(SpringApplication application, String[] arguments) {
		CommandOutput.release();
		this.delegate = (arguments.length > 0 && arguments[0].equals(CommandOutput.FIRST_ARGUMENT))
				? CommandRun.takeOver(application, arguments, CommandContexts::create)
				: new SpringApplicationRunListener() {
				};
	}

	/**
	 * After the {@link StartupListener} and ahead of Boot's own.
	 */
	@Override
	public int getOrder() {
		return -1;
	}

	@Override
	public void starting(ConfigurableBootstrapContext bootstrapContext) {
		this.delegate.starting(bootstrapContext);
	}

	@Override
	public void environmentPrepared(ConfigurableBootstrapContext bootstrapContext,
			ConfigurableEnvironment environment) {
		this.delegate.environmentPrepared(bootstrapContext, environment);
	}

	@Override
	public void contextPrepared(ConfigurableApplicationContext context) {
		this.delegate.contextPrepared(context);
	}

	@Override
	public void failed(@Nullable ConfigurableApplicationContext context, Throwable exception) {
		this.delegate.failed(context, exception);
	}

}
