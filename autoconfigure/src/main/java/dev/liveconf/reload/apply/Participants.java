package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.BeanNames;
import dev.liveconf.model.binding.BinderFactory;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.usage.KeyFollower;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceStack;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.function.SingletonSupplier;

/**
 * Runs the {@link ReloadParticipant participants} in a transaction: liveconf's own, and
 * then the application's beans.
 */
public final class Participants implements TransactionParticipant {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ConfigurableApplicationContext context;

	private final BuiltInParticipants builtIn;

	private final ReaderIndex readers;

	private final Generations generations;

	/**
	 * The values that each participant applied last, if its last commit step failed.
	 */
	private final Map<String, EffectiveValues> failures = new ConcurrentSkipListMap<>();

	/**
	 * Those of them that have left their keys for a restart on purpose.
	 */
	private final Set<String> postponed = ConcurrentHashMap.newKeySet();

	public Participants(ConfigurableApplicationContext context, BuiltInParticipants builtIn, ReaderIndex readers,
			Generations generations) {
		this.context = context;
		this.builtIn = builtIn;
		this.readers = readers;
		this.generations = generations;
	}

	/**
	 * Return the participants as readers.
	 */
	public List<? extends KeyFollower> followers() {
		return all();
	}

	private List<Participation> all() {
		List<Participation> all = new ArrayList<>(this.builtIn.find(this.readers.isComplete(), this.failures));
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		Map<String, ReloadParticipant> beans = (this.readers.isComplete()
				&& !BeanNames.ofType(beanFactory, ReloadParticipant.class, false).isEmpty())
						? beanFactory.getBeansOfType(ReloadParticipant.class, false, false) : Map.of();
		beans.entrySet()
			.stream()
			.sorted(Map.Entry.comparingByValue(AnnotationAwareOrderComparator.INSTANCE))
			.forEach((bean) -> {
				String name = BeanClasses.describe(beanFactory, bean.getKey());
				Set<String> updated = new HashSet<>(List.of(beanFactory.getDependenciesForBean(bean.getKey())));
				updated.add(bean.getKey());
				try {
					all.add(Participation.of(
							all.stream().anyMatch((known) -> known.name().equals(name)) ? bean.getKey() : name,
							bean.getValue(), updated, null));
				}
				catch (RuntimeException ex) {
					logger.error("Cannot ask " + name + " for its keys, so they need a restart",
							this.generations.redact(ex));
				}
			});
		all.replaceAll((each) -> each.stuckAt(this.failures.get(each.name())));
		return all;
	}

	/**
	 * Return the participants whose last commit step failed.
	 */
	public List<String> failed() {
		return this.failures.keySet().stream().filter((name) -> !this.postponed.contains(name)).toList();
	}

	@Override
	public PreparedChange prepare(Candidate candidate) {
		Map<String, Runnable> steps = new LinkedHashMap<>();
		List<EffectiveValue> changed = candidate.difference().changedValues();
		SourceStack stack = candidate.values().stack();
		Supplier<Binder> next = SingletonSupplier
			.of(() -> new BinderFactory(this.context).binder(stack.adapters(), stack.placeholders()));
		for (Participation each : changed.isEmpty() ? List.<Participation>of() : all()) {
			List<EffectiveValue> keys = changed.stream()
				.filter((value) -> each.offer() == null && each.isAffectedBy(value.id()))
				.toList();
			try {
				if (!keys.isEmpty() && !candidate.isRejected()) {
					steps.put(each.name(), each.participant().prepare(next.get()));
				}
			}
			catch (BindException ex) {
				new BindFailures(candidate.problems()).add(ex);
			}
			catch (RuntimeException | LinkageError ex) {
				BuildFailures.add(each.name() + " refuses it", keys, ex, candidate.problems());
			}
		}
		return () -> commit(steps, candidate);
	}

	private void commit(Map<String, Runnable> steps, Candidate candidate) {
		boolean unforeseen = false;
		for (Map.Entry<String, Runnable> step : steps.entrySet()) {
			EffectiveValues former = this.failures.remove(step.getKey());
			this.postponed.remove(step.getKey());
			try {
				step.getValue().run();
			}
			catch (RuntimeException | LinkageError | AssertionError ex) {
				if (ex instanceof RestartRequiredException) {
					logger.warn("The change to " + step.getKey() + " needs a restart: " + ex.getMessage() + ".");
					this.postponed.add(step.getKey());
				}
				else {
					logger.error(step.getKey() + " could not apply the change, so its keys need a restart",
							candidate.problems().redact(ex));
				}
				this.failures.put(step.getKey(), (former != null) ? former : candidate.running().values());
			}
			unforeseen |= former != null || this.failures.containsKey(step.getKey());
		}
		if (unforeseen) {
			this.generations.current().setReaders(candidate.report(this.readers, this.generations));
		}
	}

}
