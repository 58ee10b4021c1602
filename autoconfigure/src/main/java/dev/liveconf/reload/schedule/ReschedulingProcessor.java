package dev.liveconf.reload.schedule;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
 * Takes the place of Spring's processor for {@code @Scheduled}. It keeps some jobs apart:
 * those with placeholders, so that each can get a new schedule, and those of reloadable
 * beans, so that each can move to a new instance. It is public for generated code.
 */
public final class ReschedulingProcessor extends ScheduledAnnotationBeanPostProcessor {

	public static final String BEAN_NAME = TaskManagementConfigUtils.SCHEDULED_ANNOTATION_PROCESSOR_BEAN_NAME;

	private final ScheduledTaskRegistrar registrar;

	private final List<ScheduledJob> jobs = new CopyOnWriteArrayList<>();

	/**
	 * The runs of those jobs, by bean name, method and annotation.
	 */
	private final Map<List<Object>, JobRuns> runs = new ConcurrentHashMap<>();

	/**
	 * The reloadable beans whose jobs the application has cancelled.
	 */
	private final Set<String> cancelledByHand = ConcurrentHashMap.newKeySet();

	/**
	 * The names of the beans that are being processed.
	 */
	private final Map<Object, String> names = Collections.synchronizedMap(new IdentityHashMap<>());

	private @Nullable ConfigurableListableBeanFactory beanFactory;

	private boolean followsPlaceholders;

	public ReschedulingProcessor() {
		this(new ScheduledTaskRegistrar());
	}

	private ReschedulingProcessor(ScheduledTaskRegistrar registrar) {
		super(registrar);
		this.registrar = registrar;
	}

	/**
	 * Put this processor in place, if scheduling is on with Spring's own.
	 * @param followsPlaceholders whether the schedules of ordinary beans may change
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory, boolean followsPlaceholders) {
		if (canInstall(beanFactory) && beanFactory instanceof BeanDefinitionRegistry registry) {
			RootBeanDefinition definition = new RootBeanDefinition(ReschedulingProcessor.class);
			definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
			definition.getPropertyValues().add("followsPlaceholders", followsPlaceholders);
			registry.removeBeanDefinition(BEAN_NAME);
			registry.registerBeanDefinition(BEAN_NAME, definition);
		}
	}

	private static boolean canInstall(ConfigurableListableBeanFactory beanFactory) {
		return beanFactory.containsBeanDefinition(BEAN_NAME)
				&& BeanClasses.declaring(beanFactory, BEAN_NAME) == SchedulingConfiguration.class;
	}

	public void setFollowsPlaceholders(boolean followsPlaceholders) {
		this.followsPlaceholders = followsPlaceholders;
	}

	/**
	 * Return the jobs of ordinary beans that have placeholders.
	 */
	public List<ScheduledJob> jobs() {
		return this.jobs.stream().filter((job) -> !isReloadable(job.beanName())).toList();
	}

	private boolean isReloadable(String beanName) {
		return ReloadableDefinitions.isKnown(Objects.requireNonNull(this.beanFactory), beanName);
	}

	@Override
	public void setBeanFactory(BeanFactory beanFactory) {
		super.setBeanFactory(beanFactory);
		this.beanFactory = (ConfigurableListableBeanFactory) beanFactory;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String beanName) {
		ConfigurableListableBeanFactory factory = Objects.requireNonNull(this.beanFactory);
		this.cancelledByHand.remove(beanName);
		if (isReloadable(beanName) || (this.followsPlaceholders && factory.containsBeanDefinition(beanName)
				&& factory.getMergedBeanDefinition(beanName).isSingleton())) {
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
		if (beanName == null || (!isReloadable(beanName) && ScheduledJob.expressionsOf(schedule).isEmpty())) {
			super.processScheduled(schedule, method, bean);
			return;
		}
		JobRuns jobRuns = this.runs.computeIfAbsent(List.of(beanName, method, schedule), (absent) -> new JobRuns());
		ScheduledJob job = new ScheduledJob(beanName, bean, method, schedule,
				new EmbeddedValueResolver(Objects.requireNonNull(this.beanFactory)), this.registrar, jobRuns);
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
		if (isReloadable(beanName)) {
			this.cancelledByHand.add(beanName);
		}
		cancel(bean, beanName);
	}

	boolean isCancelledByHand(String beanName) {
		return this.cancelledByHand.contains(beanName);
	}

	/**
	 * Cancel a bean's jobs. The application knows a reloadable bean only by its proxy.
	 * @return those of them that were kept apart
	 */
	List<ScheduledJob> cancel(Object bean, String beanName) {
		super.postProcessBeforeDestruction(bean, beanName);
		List<ScheduledJob> ended = this.jobs.stream()
			.filter((job) -> job.isOf(bean) || (isReloadable(beanName) && job.beanName().equals(beanName)))
			.toList();
		this.jobs.removeAll(ended);
		ended.forEach(ScheduledJob::cancel);
		return ended;
	}

	@Override
	public void destroy() {
		this.jobs.forEach(ScheduledJob::cancel);
		this.jobs.clear();
		super.destroy();
	}

}
