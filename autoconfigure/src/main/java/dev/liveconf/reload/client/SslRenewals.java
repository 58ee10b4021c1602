package dev.liveconf.reload.client;

import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.binding.StartupOnly;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.model.usage.BeanInputs;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.aop.AfterReturningAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;

/**
 * Has the reloadable beans that used an SSL bundle rebuilt when Boot renews it.
 * <p>
 * Boot's registry does not say who asks for a bundle, so it gets advice that does. The
 * bundle then is an input of that bean, as another reloadable bean would be.
 */
public final class SslRenewals implements BeanPostProcessor, StartupOnly {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final Generations generations;

	private final ReaderIndex readers;

	private final Runnable renew;

	private final Set<String> watched = ConcurrentHashMap.newKeySet();

	/** The singletons that have asked for a bundle. */
	private final Set<Use> plainUses = ConcurrentHashMap.newKeySet();

	/** Those that have also asked for its updates. */
	private final Set<Use> handledUses = ConcurrentHashMap.newKeySet();

	/**
	 * Create a post-processor.
	 * @param generations the generations
	 * @param readers knows who keeps an instance
	 * @param renew asks for a transaction, and does not wait for it
	 */
	public SslRenewals(Generations generations, ReaderIndex readers, Runnable renew) {
		this.readers = readers;
		this.generations = generations;
		this.renew = renew;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		if (!(bean instanceof DefaultSslBundleRegistry registry) || registry.getBundleNames().isEmpty()
				|| ProxyableTypes.whyNoProxy(bean.getClass()) != null) {
			return bean;
		}
		NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor((AfterReturningAdvice) (bundle,
				method, arguments, target) -> used(registry, String.valueOf(arguments[0]), bundle == null));
		advisor.setMappedNames("getBundle", "addBundleUpdateHandler");
		ProxyFactory factory = new ProxyFactory(bean);
		factory.setProxyTargetClass(true);
		factory.addAdvisor(advisor);
		return factory.getProxy(bean.getClass().getClassLoader());
	}

	private void used(SslBundles bundles, String bundleName, boolean forUpdates) {
		BeanCreation creation = BeanCreation.current();
		if (creation == null) {
			return;
		}
		if (!creation.isReloadable()) {
			String singleton = creation.enclosingSingleton();
			if (singleton != null) {
				(forUpdates ? this.handledUses : this.plainUses).add(new Use(bundleName, singleton));
			}
			return;
		}
		BundleInstance instance = new BundleInstance(bundles, bundleName);
		if (this.watched.add(bundleName)) {
			this.generations.add(instance);
			bundles.addBundleUpdateHandler(bundleName, (renewed) -> {
				warnOfKeepers(bundleName, instance.name());
				this.renew.run();
			});
		}
		creation.readInstance(instance.name());
	}

	/**
	 * Boot warns of a renewal that nothing listens for, and our handler has silenced
	 * that.
	 */
	private void warnOfKeepers(String bundleName, String instanceName) {
		Set<String> keepers = new TreeSet<>();
		for (Use use : this.plainUses) {
			if (use.bundleName().equals(bundleName) && !this.handledUses.contains(use)) {
				keepers.add(this.readers.describe(use.beanName()));
			}
		}
		for (InstanceHolder holder : this.readers.holders()) {
			if (holder.keys().names().contains(instanceName)) {
				keepers.add(holder.reader().name());
			}
		}
		if (!keepers.isEmpty()) {
			logger.warn(Printable.of("Restart required: the SSL bundle '" + bundleName
					+ "' has been renewed. The old one stays in " + String.join(", ", keepers) + "."));
		}
	}

	private record Use(String bundleName, String beanName) {

	}

	/**
	 * A bundle as the beans of one generation got it.
	 */
	private static final class BundleInstance extends ReloadableInstance {

		private final SslBundles bundles;

		private final String bundleName;

		private final SslBundle bundle;

		private final BeanInputs inputs = new BeanInputs();

		BundleInstance(SslBundles bundles, String bundleName) {
			super("SSL bundle " + bundleName, "the SSL bundle '" + bundleName + "'");
			this.bundles = bundles;
			this.bundleName = bundleName;
			this.bundle = bundles.getBundle(bundleName);
		}

		@Override
		public Object peek() {
			return this.bundle;
		}

		@Override
		public BeanInputs inputs() {
			return this.inputs;
		}

		@Override
		public boolean isRenewed() {
			return this.bundles.getBundle(this.bundleName) != this.bundle;
		}

		@Override
		public ReloadableInstance successor(EffectiveValues before, EffectiveValues after) {
			return new BundleInstance(this.bundles, this.bundleName);
		}

		@Override
		public boolean build(ReloadableInstance running, ProblemCollector problems) {
			return true;
		}

	}

}
