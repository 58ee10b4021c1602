package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.model.binding.BinderFactory;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.usage.KeyFollower;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;
import dev.liveconf.reload.generation.CommitSteps;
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

	private final ApplicationCalls calls;

	/**
	 * The values that each participant applied last, if its last commit step failed.
	 */
	private final Map<String, EffectiveValues> failures = new ConcurrentSkipListMap<>();

	/**
	 * Those of them that have left their keys for a restart on purpose.
	 */
	private final Set<String> postponed = ConcurrentHashMap.newKeySet();

	/**
	 * Those whose last commit step has thrown.
	 */
	private final Set<String> toRetry = ConcurrentHashMap.newKeySet();

	/**
	 * The commit step that each participant has begun last.
	 */
	private final Map<String, Step> latestSteps = new ConcurrentHashMap<>();

	/**
	 * The values that a participant has applied late, after it had been given newer ones.
	 */
	private final Map<String, EffectiveValues> overtaken = new ConcurrentHashMap<>();

	public Participants(ConfigurableApplicationContext context, BuiltInParticipants builtIn, ReaderIndex readers,
			Generations generations, ApplicationCalls calls) {
		this.calls = calls;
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
		Map<String, ReloadParticipant> beans = this.readers.isComplete()
				? beanFactory.getBeansOfType(ReloadParticipant.class, false, false) : Map.of();
		beans.entrySet()
			.stream()
			.sorted(Map.Entry.comparingByValue(AnnotationAwareOrderComparator.INSTANCE))
			.forEach((bean) -> {
				String name = BeanClasses.describe(beanFactory, bean.getKey());
				Set<String> updated = new HashSet<>(List.of(beanFactory.getDependenciesForBean(bean.getKey())));
				updated.add(bean.getKey());
				try {
					String unique = all.stream().anyMatch((known) -> known.name().equals(name)) ? bean.getKey() : name;
					all.add(this.calls.call(name, () -> Participation.of(unique, bean.getValue(), updated, null)));
				}
				catch (CancellationException ex) {
					throw ex;
				}
				catch (Throwable ex) {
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
		Supplier<Binder> next = SingletonSupplier.of(() -> binderOf(candidate.values()));
		for (Participation each : changed.isEmpty() ? List.<Participation>of() : all()) {
			List<EffectiveValue> keys = changed.stream()
				.filter((value) -> each.hintToEnable() == null && each.isAffectedBy(value.id()))
				.toList();
			try {
				if (!keys.isEmpty() && !candidate.isRejected()) {
					steps.put(each.name(), this.calls.call(each.name(), () -> each.participant().prepare(next.get())));
				}
			}
			catch (BindException ex) {
				new BindFailures(candidate.problems()).add(ex);
			}
			catch (Throwable ex) {
				BuildFailures.add(each.name() + " refuses it", keys, ex, candidate.problems());
			}
		}
		return (commit) -> steps
			.forEach((name, step) -> apply(name, step, candidate.running().values(), candidate.values(), commit));
	}

	private Binder binderOf(EffectiveValues values) {
		return new BinderFactory(this.context).binder(values.stack().adapters(), values.stack().placeholders());
	}

	private void apply(String name, Runnable step, EffectiveValues before, EffectiveValues after, CommitSteps commit) {
		EffectiveValues stuckAt = this.failures.get(name);
		// A step that fails on the way back may have left anything of the one before it.
		boolean goesBack = stuckAt != null && !differ(name, stuckAt, after);
		EffectiveValues held = (stuckAt != null && !goesBack) ? stuckAt : before;
		Step token = new Step(after);
		this.latestSteps.put(name, token);
		this.postponed.remove(name);
		boolean retried = this.toRetry.remove(name) && before == stuckAt;
		Consumer<Boolean> outcome = (applied) -> {
			if (this.latestSteps.get(name) != token) {
				noteLateEnd(name, after);
			}
			else if (applied && !this.postponed.contains(name)) {
				this.failures.remove(name);
			}
			else {
				this.failures.put(name, held);
			}
		};
		if (retried) {
			commit.retry(name, List.of(() -> runOrPostpone(name, step)), outcome);
		}
		else {
			commit.apply(name, List.of(() -> runOrPostpone(name, step)), outcome);
		}
		if (this.toRetry.contains(name)) {
			commit.tryAgainLater();
		}
		if (stuckAt != null || this.failures.containsKey(name)) {
			commit.outdateReport();
		}
	}

	/**
	 * A step that a newer one with the same values has passed undoes nothing.
	 */
	private void noteLateEnd(String name, EffectiveValues applied) {
		if (!isLatest(name, applied)) {
			this.failures.put(name, applied);
			this.overtaken.put(name, applied);
		}
	}

	private boolean isLatest(String name, EffectiveValues values) {
		Step latest = this.latestSteps.get(name);
		return latest != null && latest.values() == values;
	}

	private boolean differ(String name, EffectiveValues one, EffectiveValues other) {
		List<EffectiveValue> changed = new ConfigDifference(one, other).changedValues();
		return all().stream()
			.filter((each) -> each.name().equals(name))
			.anyMatch((each) -> changed.stream().anyMatch((value) -> each.isAffectedBy(value.id())));
	}

	private void runOrPostpone(String name, Runnable step) {
		try {
			step.run();
		}
		catch (RestartRequiredException ex) {
			logger.warn("The change to " + name + " needs a restart: " + ex.getMessage() + ".");
			this.postponed.add(name);
		}
		catch (Throwable ex) {
			this.toRetry.add(name);
			throw ex;
		}
	}

	@Override
	public List<EffectiveValues> catchUp(EffectiveValues inForce, CommitSteps commit) {
		Map<String, EffectiveValues> behind = Map.copyOf(this.overtaken);
		behind.forEach((name, held) -> {
			this.overtaken.remove(name, held);
			apply(name, () -> applyAgain(name, inForce), held, inForce, commit);
		});
		for (String name : List.copyOf(this.toRetry)) {
			EffectiveValues held = this.failures.get(name);
			if (held != null && !behind.containsKey(name)) {
				apply(name, () -> applyAgain(name, inForce), held, inForce, commit);
			}
		}
		return List.copyOf(behind.values());
	}

	private void applyAgain(String name, EffectiveValues values) {
		for (Participation each : all()) {
			if (each.name().equals(name)) {
				Runnable step = each.participant().prepare(binderOf(values));
				// A rollback or shutdown may have come while it prepared.
				if (isLatest(name, values) && !this.context.isClosed()) {
					step.run();
				}
			}
		}
	}

	private record Step(EffectiveValues values) {
	}

}
