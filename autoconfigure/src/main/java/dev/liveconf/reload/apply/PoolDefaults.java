package dev.liveconf.reload.apply;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import com.zaxxer.hikari.HikariConfig;
import dev.liveconf.model.binding.StartupOnly;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;

/**
 * Keeps what a {@code @Bean} method set on a pool before Boot bound it, which is what a
 * removed key returns to.
 */
final class PoolDefaults {

	private static final String BEAN_NAME = "dev.liveconf.poolDefaults";

	private final Map<String, HikariConfig> byBeanName = new ConcurrentHashMap<>();

	static void install(ConfigurableListableBeanFactory beanFactory) {
		PoolDefaults defaults = new PoolDefaults();
		beanFactory.registerSingleton(BEAN_NAME, defaults);
		beanFactory.addBeanPostProcessor(defaults.new Recorder());
	}

	static HikariConfig of(ConfigurableListableBeanFactory beanFactory, @Nullable String beanName) {
		HikariConfig known = (beanName != null && beanFactory.getSingleton(BEAN_NAME) instanceof PoolDefaults defaults)
				? defaults.byBeanName.get(beanName) : null;
		return (known != null) ? known : new HikariConfig();
	}

	private final class Recorder implements InstantiationAwareBeanPostProcessor, StartupOnly {

		@Override
		public boolean postProcessAfterInstantiation(Object bean, String beanName) {
			if (bean instanceof HikariConfig pool) {
				HikariConfig copy = new HikariConfig();
				PoolSizes.copy(pool, copy);
				copy.setCredentials(pool.getCredentials());
				PoolDefaults.this.byBeanName.put(beanName, copy);
			}
			return true;
		}

	}

}
