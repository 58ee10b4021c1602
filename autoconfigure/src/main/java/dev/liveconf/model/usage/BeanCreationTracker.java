package dev.liveconf.model.usage;

import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.liveconf.model.type.ReloadableDefinitions;
import io.micrometer.core.instrument.Tags;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.SimpleAliasRegistry;
import org.springframework.core.metrics.ApplicationStartup;
import org.springframework.core.metrics.StartupStep;

/**
 * Opens a {@link BeanCreation} for each bean that a factory creates. Start-up steps are
 * the one hook that brackets all of a creation, for every scope and instance: a
 * post-processor misses the arguments of a second instance.
 */
public final class BeanCreationTracker implements ApplicationStartup {

	private static final String STEP = "spring.beans.instantiate";

	private final ApplicationStartup delegate;

	private final ConfigurableListableBeanFactory beanFactory;

	private final CreationLog creations;

	private BeanCreationTracker(ConfigurableListableBeanFactory beanFactory, CreationLog creations) {
		this.delegate = beanFactory.getApplicationStartup();
		this.beanFactory = beanFactory;
		this.creations = creations;
	}

	/**
	 * Track a factory's beans, unless they are tracked already. This must wait until the
	 * conditions have been evaluated, since Boot's look at the factory's
	 * {@link ApplicationStartup}.
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory, CreationLog creations) {
		if (!(beanFactory.getApplicationStartup() instanceof BeanCreationTracker)) {
			beanFactory.setApplicationStartup(new BeanCreationTracker(beanFactory, creations));
			Stream.of(beanFactory.getSingletonNames())
				.filter(beanFactory::containsBeanDefinition)
				.forEach(creations::markCreated);
		}
		if (beanFactory.getParentBeanFactory() instanceof ConfigurableBeanFactory parent
				&& parent.getApplicationStartup() instanceof BeanCreationTracker ofParent
				&& ofParent.creations != creations) {
			creations.setParent(ofParent.creations);
		}
	}

	/**
	 * Return what a factory's beans have read, tracking them from now on if nothing does
	 * yet.
	 */
	public static CreationLog logOf(ConfigurableListableBeanFactory beanFactory) {
		install(beanFactory, new CreationLog());
		return ((BeanCreationTracker) beanFactory.getApplicationStartup()).creations;
	}

	@Override
	public StartupStep start(String name) {
		StartupStep step = this.delegate.start(name);
		return name.equals(STEP) ? new Step(step) : step;
	}

	private BeanCreation begin(String beanName) {
		if (!isSingleton(beanName)) {
			return BeanCreation.ofInstance(this.creations, beanName, null);
		}
		boolean reloadable = ReloadableDefinitions.isKnown(this.beanFactory, beanName);
		return BeanCreation.ofSingleton(this.creations, beanName, reloadable ? new BeanInputs() : null);
	}

	private boolean isSingleton(String beanName) {
		return this.beanFactory.containsBeanDefinition(beanName)
				&& this.beanFactory.getMergedBeanDefinition(beanName).isSingleton();
	}

	private final class Step implements StartupStep {

		private final StartupStep delegate;

		private @Nullable BeanCreation creation;

		Step(StartupStep delegate) {
			this.delegate = delegate;
		}

		@Override
		public StartupStep tag(String key, String value) {
			if (key.equals("beanName") && this.creation == null) {
				String beanName = canonicalName(value);
				this.creation = begin(beanName);
			}
			this.delegate.tag(key, value);
			return this;
		}

		private String canonicalName(String name) {
			String plain = BeanFactoryUtils.transformedBeanName(name);
			return (BeanCreationTracker.this.beanFactory instanceof SimpleAliasRegistry aliases)
					? aliases.canonicalName(plain) : plain;
		}

		@Override
		public StartupStep tag(String key, Supplier<String> value) {
			this.delegate.tag(key, value);
			return this;
		}

		@Override
		public void end() {
			if (this.creation != null) {
				this.creation.close();
			}
			this.delegate.end();
		}

		@Override
		public String getName() {
			return this.delegate.getName();
		}

		@Override
		public long getId() {
			return this.delegate.getId();
		}

		@Override
		public @Nullable Long getParentId() {
			return this.delegate.getParentId();
		}

		@Override
		public Tags getTags() {
			return this.delegate.getTags();
		}

	}

}
