package dev.liveconf.reload.schedule;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.type.ReloadableDefinitions;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.ScheduledAnnotationBeanPostProcessor;
import org.springframework.scheduling.annotation.SchedulingConfiguration;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.scheduling.config.TaskManagementConfigUtils;

/**
 * Takes the place of Spring's processor for {@code @Scheduled}, and keeps the jobs with
 * placeholders apart so that each can get a new schedule. It is public for generated
 * code.
 */
public final class ReschedulingProcessor extends ScheduledAnnotationBeanPostProcessor {

	public static final String BEAN_NAME = TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME;

	private final ScheduledTaskRegistrar registrar;

	private final List<ScheduledJob> jobs = new CopyOnWriteArrayList<>();

	/**
	 * The names of the ordinary beans that are being processed.
	 */
	private final Map<Object, String> names = Collections.synchronizedMap(new IdentityHashMap<>());

	private @Nullable ConfigurableListableBeanFactory beanFactory;

	public ReschedulingProcessor() {
		this(new ScheduledTaskRegistrar());
	}

	private ReschedulingProcessor(ScheduledTaskRegistrar registrar) {
		super(registrar);
		this.registrar = registrar;
	}

	public static void install(ConfigurableListableBeanFactory beanFactory) {
		if (canInstall(beanFactory) && beanFactory instanceof BeanDefinitionRegistry registry) {
			RootBeanDefinition definition = new RootBeanDefinition(ReschedulingProcessor.class);
			definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
			registry.removeBeanDefinition(BEAN_NAME);
			registry.registerBeanDefinition(BEAN_NAME, definition);
		}
	}

	/**
	 * Return whether scheduling is on, with Spring's own processor.
	 */
	static boolean canInstall(ConfigurableListableBeanFactory beanFactory) {
		return beanFactory.containsBeanDefinition(BEAN_NAME)
				&& BeanClasses.declaring(beanFactory, BEAN_NAME) == SchedulingConfiguration.class;
	}

	public List<ScheduledJob> jobs() {
		return this.jobs;
	}

	@Override
	public void setBeanFactory(BeanFactory beanFactory) {
		super.setBeanFactory(beanFactory);
		this.beanFactory = (ConfigurableListableBeanFactory) beanFactory;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		ConfigurableListableBeanFactory factory = Objects.requireNonNull(this.beanFactory);
		if (factory.containsBeanDefinition(beanName) && factory.getMergedBeanDefinition(beanName).isSingleton()
				&& !ReloadableDefinitions.of(factory).contains(beanName)) {
			this.names.put(bean, beanName);
		}
		try {
			return super.postProcessAfterInitialization(bean, beanName);
		}
		finally {
			this.names.remove(bean);
		}
	}

	@Override
	protected void processScheduled(Scheduled schedule, Method method, Object bean) {
		String beanName = this.names.get(bean);
		if (beanName == null || ScheduledJob.expressionsOf(schedule).isEmpty()) {
			super.processScheduled(schedule, method, bean);
			return;
		}
		ScheduledJob job = new ScheduledJob(beanName, bean, method, schedule,
				new EmbeddedValueResolver(Objects.requireNonNull(this.beanFactory)), this.registrar);
		job.start();
		this.jobs.add(job);
	}

	@Override
	public Set<ScheduledTask> getScheduledTasks() {
		Set<ScheduledTask> tasks = new LinkedHashSet<>(super.getScheduledTasks());
		this.jobs.forEach((job) -> tasks.addAll(job.getScheduledTasks()));
		return tasks;
	}

	@Override
	public boolean requiresDestruction(Object bean) {
		return super.requiresDestruction(bean) || this.jobs.stream().anyMatch((job) -> job.isOf(bean));
	}

	@Override
	public void postProcessBeforeDestruction(Object bean, String beanName) {
		super.postProcessBeforeDestruction(bean, beanName);
		List<ScheduledJob> ended = this.jobs.stream().filter((job) -> job.isOf(bean)).toList();
		this.jobs.removeAll(ended);
		ended.forEach(ScheduledJob::cancel);
	}

	@Override
	public void destroy() {
		this.jobs.forEach(ScheduledJob::cancel);
		this.jobs.clear();
		super.destroy();
	}

}
