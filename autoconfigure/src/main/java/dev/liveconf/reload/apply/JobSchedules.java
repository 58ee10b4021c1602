package dev.liveconf.reload.apply;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.PlaceholderSite;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.scheduling.annotation.Scheduled;

/**
 * Applies the placeholders of {@code @Scheduled} on ordinary beans. Their values have
 * been checked by then.
 *
 * @param beanFactory has the processor
 * @param hasJobs whether the jobs are known, as they are when this participant is on and
 * the beans exist
 */
record JobSchedules(ConfigurableListableBeanFactory beanFactory, boolean hasJobs) implements ReloadParticipant {

	private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)");

	private List<ScheduledJob> jobs() {
		return (this.beanFactory
			.getSingleton(ReschedulingProcessor.BEAN_NAME) instanceof ReschedulingProcessor processor)
					? processor.jobs().stream().filter(ScheduledJob::canChange).toList() : List.of();
	}

	/**
	 * Return whether a schedule follows, or would if this participant were on.
	 */
	boolean takes(PlaceholderSite site) {
		Scheduled schedule = site.schedule();
		if (schedule == null || !this.beanFactory.getMergedBeanDefinition(site.beanName()).isSingleton()
				|| ReloadableDefinitions.of(this.beanFactory).contains(site.beanName())) {
			return false;
		}
		return this.hasJobs ? jobs().stream().anyMatch((job) -> job.isAt(site))
				: !ScheduledJob.expressionsOf(schedule).isEmpty();
	}

	@Override
	public Set<String> keys() {
		return jobs().stream()
			.flatMap((job) -> job.expressions().stream())
			.flatMap((text) -> PLACEHOLDER.matcher(text).results())
			.map((match) -> match.group(1))
			.flatMap((key) -> Stream.of(key, KeyNames.ofVariable(key).toString()))
			.collect(Collectors.toSet());
	}

	@Override
	public Runnable prepare(Binder next) {
		return () -> {
			RuntimeException failure = null;
			for (ScheduledJob job : jobs()) {
				try {
					job.update();
				}
				catch (RuntimeException ex) {
					failure = ex;
				}
			}
			if (failure != null) {
				throw failure;
			}
		};
	}

}
