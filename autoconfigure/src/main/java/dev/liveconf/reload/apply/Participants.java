package dev.liveconf.reload.apply;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.thread.ApplicationCall;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.model.binding.BinderFactory;
import dev.liveconf.model.problem.BindFailures;
import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.usage.KeyApplier;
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
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.util.function.SingletonSupplier;

/**
 * Runs the {@link ReloadParticipant participants} in a transaction: liveconf's own, and
 * then the application's beans.
 * <p>
 * Each whose keys change is prepared, and may reject the edit. Its commit step then goes
 * to its {@link ParticipantSteps}. The participants are found again each time, since
 * pools, servers and beans come and go. The transaction's thread prepares and commits,
 * and any thread may ask for them as readers.
 * <p>
 * A bean is asked for its keys when a change begins. A retry and the endpoint go by its
 * last answer, so that they work while it throws or hangs.
 */
public final class Participants implements TransactionParticipant {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Duration ROLLBACK_WAIT = Duration.ofSeconds(1);

	private final ConfigurableApplicationContext context;

	private final BuiltInParticipants builtIn;

	private final ReaderIndex readers;

	private final Generations generations;

	private final ApplicationCalls calls;

	private final Map<ParticipantId, ParticipantSteps> steps = new ConcurrentHashMap<>();

	private final Map<String, Set<String>> keysByBean = new ConcurrentHashMap<>();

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
	public List<? extends KeyApplier> appliers() {
		return all();
	}

	private List<Participation> all() {
		List<Participation> all = new ArrayList<>(this.builtIn.find(this.readers.isComplete(), this::stuckAt));
		beans().forEach((beanName, bean) -> addBean(beanName, bean, all));
		all.replaceAll((each) -> each.stuckAt(stuckAt(each.id())));
		return all;
	}

	/** Return the application's participants by their bean names, in their order. */
	private Map<String, ReloadParticipant> beans() {
		Map<String, ReloadParticipant> beans = new LinkedHashMap<>();
		if (this.readers.isComplete()) {
			this.context.getBeanFactory()
				.getBeansOfType(ReloadParticipant.class, false, false)
				.entrySet()
				.stream()
				.sorted(Map.Entry.comparingByValue(AnnotationAwareOrderComparator.INSTANCE))
				.forEach((bean) -> beans.put(bean.getKey(), bean.getValue()));
		}
		return beans;
	}

	private void addBean(String beanName, ReloadParticipant bean, List<Participation> all) {
		String description = describe(beanName);
		boolean ambiguous = all.stream().anyMatch((known) -> known.name().equals(description));
		ParticipantId id = ParticipantId.Kind.APPLICATION_BEAN.of(ambiguous ? beanName : description);
		Set<String> updated = new HashSet<>(List.of(this.context.getBeanFactory().getDependenciesForBean(beanName)));
		updated.add(beanName);
		all.add(Participation.of(id, new Participant.OfApplication(bean, lastKeysOf(beanName, bean)), updated, null));
	}

	/** Only the first caller asks, so that one answer that hangs holds up no other. */
	private Set<String> lastKeysOf(String beanName, ReloadParticipant bean) {
		if (this.keysByBean.putIfAbsent(beanName, Set.of()) == null) {
			try {
				askForKeys(beanName, bean);
			}
			catch (CancellationException ex) {
				throw ex;
			}
			catch (Throwable ex) {
				logger.error("Cannot ask " + describe(beanName) + " for its keys", this.generations.redact(ex));
			}
		}
		return this.keysByBean.getOrDefault(beanName, Set.of());
	}

	private void askForKeys(String beanName, ReloadParticipant bean) {
		Set<String> keys = this.calls.call(describe(beanName), () -> Set.copyOf(bean.keys()));
		// A transaction that was superseded meanwhile can make no call, so its answer is
		// lost.
		this.calls.call(describe(beanName), () -> this.keysByBean.put(beanName, keys));
	}

	/**
	 * A rollback must get past a bean that throws or hangs, and goes by its last answer
	 * then.
	 */
	private void askBriefly(String beanName, ReloadParticipant bean) {
		this.keysByBean.putIfAbsent(beanName, Set.of());
		ApplicationCall call = this.calls.create("the keys of " + describe(beanName))
			.start(() -> askForKeys(beanName, bean));
		if (!call.await(ROLLBACK_WAIT)) {
			call.cancel();
		}
		if (!call.hasEnded() || call.failure() != null) {
			logger.warn("The rollback goes by the keys that " + describe(beanName)
					+ " named last, since it names none now.");
		}
	}

	private String describe(String beanName) {
		return BeanClasses.describe(this.context.getBeanFactory(), beanName);
	}

	private @Nullable EffectiveValues stuckAt(ParticipantId id) {
		return stepsOf(id).stuckAt();
	}

	private ParticipantSteps stepsOf(ParticipantId id) {
		return this.steps.computeIfAbsent(id, ParticipantSteps::new);
	}

	/**
	 * Return the participants whose last commit step failed.
	 */
	public List<String> failed() {
		return this.steps.keySet()
			.stream()
			.filter((id) -> stepsOf(id).hasFailed())
			.map(ParticipantId::toString)
			.sorted()
			.toList();
	}

	/** A bean that cannot name its keys might miss the change, so it rejects that. */
	@Override
	public void begin(Candidate candidate) {
		if (candidate.difference().changedValues().isEmpty()) {
			return;
		}
		if (candidate.input().cause().isRollback()) {
			beans().forEach(this::askBriefly);
			return;
		}
		beans().forEach((beanName, bean) -> {
			try {
				askForKeys(beanName, bean);
			}
			catch (Throwable ex) {
				BuildFailures.add(describe(beanName) + " cannot name its keys", List.of(), ex, candidate.problems());
			}
		});
	}

	@Override
	public PreparedChange prepare(Candidate candidate) {
		List<EffectiveValue> changed = candidate.difference().changedValues();
		if (changed.isEmpty()) {
			return PreparedChange.NONE;
		}
		Map<ParticipantId, Runnable> prepared = new LinkedHashMap<>();
		Supplier<Binder> next = SingletonSupplier.of(() -> binderOf(candidate.values()));
		for (Participation each : all()) {
			List<EffectiveValue> keys = changed.stream().filter((value) -> each.isAffectedBy(value.id())).toList();
			try {
				if (each.hintToEnable() == null && !keys.isEmpty() && !candidate.isRejected()) {
					prepared.put(each.id(), this.calls.call(each.name(), () -> each.participant().prepare(next.get())));
				}
			}
			catch (BindException ex) {
				new BindFailures(candidate.problems()).add(ex);
			}
			catch (Throwable ex) {
				BuildFailures.add(each.name() + " refuses it", keys, ex, candidate.problems());
			}
		}
		return (commit) -> prepared
			.forEach((id, step) -> apply(id, step, candidate.running().values(), candidate.values(), commit));
	}

	private Binder binderOf(EffectiveValues values) {
		return new BinderFactory(this.context).binder(values.stack().adapters(), values.stack().placeholders());
	}

	private void apply(ParticipantId id, Runnable step, EffectiveValues before, EffectiveValues after,
			CommitSteps commit) {
		stepsOf(id).run(step, before, after, (held) -> !differ(id, held, after), commit);
	}

	private boolean differ(ParticipantId id, EffectiveValues one, EffectiveValues other) {
		List<EffectiveValue> changed = new ConfigDifference(one, other).changedValues();
		return all().stream()
			.filter((each) -> each.id().equals(id))
			.anyMatch((each) -> changed.stream().anyMatch((value) -> each.isAffectedBy(value.id())));
	}

	@Override
	public List<EffectiveValues> catchUp(EffectiveValues inForce, CommitSteps commit) {
		List<EffectiveValues> putBack = new ArrayList<>();
		Map.copyOf(this.steps).forEach((id, steps) -> {
			EffectiveValues overtaken = steps.takeOvertaken();
			EffectiveValues held = (overtaken != null) ? overtaken : steps.toRetry();
			if (held != null) {
				apply(id, () -> applyAgain(id, inForce), held, inForce, commit);
			}
			if (overtaken != null) {
				putBack.add(overtaken);
			}
		});
		return putBack;
	}

	private void applyAgain(ParticipantId id, EffectiveValues values) {
		for (Participation each : all()) {
			if (each.id().equals(id)) {
				Runnable step = each.participant().prepare(binderOf(values));
				// A rollback or shutdown may have come while it prepared.
				if (stepsOf(id).isLatest(values) && !this.context.isClosed()) {
					step.run();
				}
			}
		}
	}

}
