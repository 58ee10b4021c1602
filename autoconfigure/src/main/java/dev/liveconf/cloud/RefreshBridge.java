package dev.liveconf.cloud;

import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

import dev.liveconf.ConfigReloadedEvent;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cloud.autoconfigure.RefreshAutoConfiguration;
import org.springframework.cloud.context.environment.EnvironmentChangeEvent;
import org.springframework.cloud.context.refresh.ConfigDataContextRefresher;
import org.springframework.cloud.context.scope.refresh.RefreshScope;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.SmartApplicationListener;

/**
 * Joins liveconf's reloads and Spring Cloud's refreshes, so that each causes the other
 * once.
 */
public final class RefreshBridge implements SmartApplicationListener {

	private final LiveConfig config;

	private final ConfigurableApplicationContext context;

	private final RefreshScope scope;

	private final boolean refreshesScope;

	private final AtomicInteger cloudRefreshes = new AtomicInteger();

	public RefreshBridge(LiveConfig config, ConfigurableApplicationContext context, PropertiesTypes types,
			RefreshScope scope, boolean refreshesScope) {
		this.config = config;
		this.context = context;
		this.scope = scope;
		this.refreshesScope = refreshesScope;
		ConfigurableListableBeanFactory beanFactory = context.getBeanFactory();
		types.stream()
			.filter((type) -> refreshesScope
					&& "refresh".equals(beanFactory.getMergedBeanDefinition(type.beanName()).getScope()))
			.forEach(PropertiesType::markLive);
	}

	@Override
	public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
		return type == ConfigReloadedEvent.class || EnvironmentChangeEvent.class.isAssignableFrom(type);
	}

	@Override
	public void onApplicationEvent(ApplicationEvent event) {
		if (this.cloudRefreshes.get() > 0) {
			return;
		}
		if (event instanceof EnvironmentChangeEvent) {
			// Something else changed the environment, such as a POST to /actuator/env.
			this.config.reload();
		}
		else if (this.refreshesScope && event.getSource() == this.context) {
			this.scope.refreshAll();
		}
	}

	/**
	 * Return a refresher that updates the environment through a transaction. Cloud's own
	 * would put a rejected value into it.
	 */
	public ConfigDataContextRefresher refresher(RefreshAutoConfiguration.RefreshProperties properties) {
		return new ConfigDataContextRefresher(this.context, this.scope, properties) {

			@Override
			public synchronized Set<String> refreshEnvironment() {
				RefreshBridge.this.cloudRefreshes.incrementAndGet();
				try {
					return super.refreshEnvironment();
				}
				finally {
					RefreshBridge.this.cloudRefreshes.decrementAndGet();
				}
			}

			@Override
			protected void updateEnvironment() {
				ReloadResult result = RefreshBridge.this.config.reload();
				if (result.status() == ReloadResult.Status.REJECTED) {
					throw ProblemReport.exception("Refresh rejected", result.problems());
				}
			}

		};
	}

}
