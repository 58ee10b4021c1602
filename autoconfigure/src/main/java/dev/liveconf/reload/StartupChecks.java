package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.ConfigInspector;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;

/**
 * Checks the configuration during start-up. If Boot fails to bind a type, or a strict
 * start has an error, it reports every problem in place of the first. The container calls
 * it on the thread that starts the application: once before the singletons are created,
 * and for each failure of Boot's binder.
 */
public final class StartupChecks implements ConfigurationPropertiesBindHandlerAdvisor, StartupOnly,
		BeanFactoryInitializer<ListableBeanFactory>, Ordered {

	private final ConfigInspector inspector;

	private final ConfigChecker checker;

	private final Environment environment;

	public StartupChecks(ConfigInspector inspector, ConfigChecker checker, Environment environment) {
		this.inspector = inspector;
		this.checker = checker;
		this.environment = environment;

	}

	@Override
	public int getOrder() {
		return Ordered.LOWEST_PRECEDENCE;
	}

	/**
	 * Stop a strict start-up before the application's beans act on a wrong value. Unknown
	 * keys wait until those beans have read theirs.
	 */
	@Override
	public void initialize(ListableBeanFactory beanFactory) {
		this.inspector.exposeDottedKeys();

		if (!"false".equals(this.environment.getProperty(ConfigPolicy.STRICT, "false"))) {
			EffectiveValues values = this.inspector.valuesOf(this.inspector.configData());
			ProblemCollector problems = new ProblemCollector(values);
			this.checker.checkBeforeBinding(problems);
			if (problems.hasErrors()) {
				this.inspector.requireValid();
			}
		}
	}

	/**
	 * Check what could not be known before the beans had read their keys.
	 * @param all whether to look for unknown keys and changed values too, which are
	 * errors only when strict
	 * @return the warnings
	 */
	List<ConfigProblem> checkKeys(EffectiveValues values, boolean all) {
		ProblemCollector problems = new ProblemCollector(values);
		this.checker.checkBeforeBinding(problems);
		if (all) {
			this.checker.checkKeys(problems);
		}
		if (problems.hasErrors()) {
			this.inspector.requireValid();
		}
		return problems.list();
	}

	@Override
	public BindHandler apply(BindHandler parent) {
		return new AbstractBindHandler(parent) {

			@Override
			public @Nullable Object onFailure(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
					Exception error) throws Exception {
				try {
					return super.onFailure(name, target, context, error);
				}
				catch (Exception ex) {
					// Boot explains better why a class cannot be bound at all.
					if (context.getDepth() == 0
							&& !(ex instanceof IllegalStateException && ex.getSuppressed().length > 0)) {
						explain();
					}
					throw ex;
				}
			}

		};
	}

	/**
	 * Throw all problems, if they can be worked out. A converter may need the very bean
	 * that failed.
	 */
	private void explain() {
		try {
			this.inspector.requireValid();
		}
		catch (BeansException ex) {
			LogFactory.getLog(LiveConfig.class)
				.debug("Cannot check the rest of the configuration: " + ex.getClass().getName());
		}
	}

}
