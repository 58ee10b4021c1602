package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.reload.schedule.ReschedulingProcessor;
import dev.liveconf.reload.schedule.ScheduledJob;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.scheduling.annotation.Scheduled;

/**
 * Applies the placeholders of {@code @Scheduled} on ordinary beans. Their values have
 * been checked by then.
 *
 * @param beanFactory has the beans
 * @param jobs the jobs of one method, or {@code null} to stand for all while they are not
 * known
 */
record JobSchedules(ConfigurableListableBeanFactory beanFactory,
		@Nullable List<ScheduledJob> jobs) implements Participant {

	/**
	 * Return a participant for each method, so that one which fails leaves the others in
	 * step.
	 * @param known whether the jobs are known, as they are when this participant is on
	 * and the beans exist
	 */
	static Map<ParticipantId, JobSchedules> find(ConfigurableListableBeanFactory beanFactory, boolean known) {
		if (!known) {
			return Map.of(ParticipantId.Kind.SCHEDULE.of("any job"), new JobSchedules(beanFactory, null));
		}
		Map<String, List<ScheduledJob>> byMethod = new LinkedHashMap<>();
		if (beanFactory.getSingleton(ReschedulingProcessor.BEAN_NAME) instanceof ReschedulingProcessor processor) {
			processor.jobs()
				.stream()
				.filter(ScheduledJob::canChange)
				.forEach((job) -> byMethod.computeIfAbsent(job.name(), (name) -> new ArrayList<>()).add(job));
		}
		Map<ParticipantId, JobSchedules> found = new LinkedHashMap<>();
		byMethod.forEach(
				(name, jobs) -> found.put(ParticipantId.Kind.SCHEDULE.of(name), new JobSchedules(beanFactory, jobs)));
		return found;
	}

	private List<ScheduledJob> knownJobs() {
		return Objects.requireNonNullElse(this.jobs, List.of());
	}

	/**
	 * The key of a schedule is the application's own, and its other readers stay as they
	 * are.
	 */
	@Override
	public boolean ownsItsKeys() {
		return false;
	}

	/**
	 * Return whether a schedule follows, or would if this participant were on.
	 */
	@Override
	public boolean applies(PlaceholderSite site) {
		Scheduled schedule = site.schedule();
		if (schedule == null || !this.beanFactory.getMergedBeanDefinition(site.beanName()).isSingleton()
				|| ReloadableDefinitions.of(this.beanFactory).contains(site.beanName())) {
			return false;
		}
		return (this.jobs != null) ? this.jobs.stream().anyMatch((job) -> job.isAt(site))
				: !ScheduledJob.expressionsOf(schedule).isEmpty();
	}

	@Override
	public Set<String> keys() {
		return knownJobs().stream()
			.flatMap((job) -> job.expressions().stream())
			.flatMap(PlaceholderSite::keysIn)
			.flatMap((key) -> Stream.of(key, KeyNames.ofVariable(key).toString()))
			.collect(Collectors.toSet());
	}

	@Override
	public Runnable prepare(Binder next) {
		return () -> knownJobs().forEach(ScheduledJob::update);
	}

}
