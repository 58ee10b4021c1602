package dev.liveconf.reload;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.ConfigProblem;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstances;

/**
 * Checks a candidate, and has a new instance built of each live type, bean and value that
 * it changes.
 * <p>
 * Values and types are checked first, so no init method runs for an edit that is known to
 * be wrong. Unknown keys come last, since a new instance may be the first to read a key.
 * The first step that this adds to the commit publishes the new property sources and the
 * new snapshot together. It runs on the transaction's thread, and keeps no state.
 */
public final class GenerationBuilder {

	private final ConfigChecker checker;

	private final PropertiesInstances instances;

	private final ReaderIndex readers;

	private final Generations generations;

	private final RunningEnvironment environment;

	private final ApplicationCalls calls;

	public GenerationBuilder(ConfigChecker checker, PropertiesInstances instances, ReaderIndex readers,
			Generations generations, RunningEnvironment environment, ApplicationCalls calls) {
		this.calls = calls;
		this.checker = checker;
		this.instances = instances;
		this.readers = readers;
		this.generations = generations;
		this.environment = environment;
	}

	/**
	 * Add the steps that put a transaction's candidate in force, or add errors to it.
	 */
	void prepare(PreparedReload transaction) {
		Candidate candidate = transaction.candidate();
		NextGeneration next = new NextGeneration(candidate, this.instances, this.readers, this.generations, this.calls);
		transaction.add((steps) -> publish(next, transaction));
		transaction.add(next);
		ProblemCollector problems = candidate.problems();
		this.checker.checkValues(problems);
		List<PropertiesType> unchecked = new ArrayList<>();
		for (PropertiesType type : candidate.values().stack().types()) {
			boolean checkedByItsBuild = type.isLive() && next.isOutdated(type.beanName());
			if (!checkedByItsBuild && candidate.difference().needsCheck(type)) {
				if (!this.checker.typeChecker().checkHarmlessly(type, problems)) {
					unchecked.add(type);
				}
			}
			else if (checkedByItsBuild && next.isPostponed(type.beanName())) {
				this.checker.typeChecker().checkValues(type, problems);
			}
		}
		next.buildAll();
		this.checker.checkKeys(problems);
		setNext(next, transaction);
		unchecked.forEach((type) -> warnOfUnchecked(type, transaction));
		transaction.postpone(next.postponed(), () -> {
			next.buildPostponed();
			setNext(next, transaction);
		});
	}

	private void setNext(NextGeneration next, PreparedReload transaction) {
		Candidate candidate = transaction.candidate();
		if (!candidate.isRejected()) {
			transaction.setNext(next.toSnapshot(candidate.report(this.readers)));
		}
	}

	/**
	 * Warn that the restart which an edit asks for may fail.
	 */
	private void warnOfUnchecked(PropertiesType type, PreparedReload transaction) {
		Candidate candidate = transaction.candidate();
		String hint = this.checker.typeChecker().isCheckedByCommand(type) ? "Run the check command before you restart."
				: "Only a start runs those checks, so restart one instance first.";
		List<String> waiting = transaction.snapshot().restartRequired();
		for (EffectiveValue value : candidate.difference().changedValues()) {
			boolean ofType = value.targets().stream().anyMatch((target) -> target.type() == type);
			if (ofType && waiting.contains(value.name()) && !candidate.isRejected()) {
				candidate.problems()
					.add(ConfigProblem.Severity.WARNING, value, "was not put through the checks in the code of "
							+ type.beanClass().getName() + ", since that code may change the running application",
							hint);
				return;
			}
		}
	}

	/**
	 * Put a generation in force. Whoever holds the environment's lock sees its input and
	 * its snapshot together.
	 */
	private void publish(NextGeneration next, PreparedReload transaction) {
		Candidate candidate = transaction.candidate();
		synchronized (this.environment) {
			next.aboutToPublish();
			this.environment.install(candidate.input(), candidate.values());
			this.generations.publish(transaction.snapshot());
		}
	}

	/**
	 * Work out again who does not follow a generation, after a commit that did not go as
	 * it was prepared.
	 * @param held values that a reader may still have
	 */
	void correctReport(DefaultConfigSnapshot snapshot, EffectiveValues held) {
		snapshot.setReaders(this.readers.of(snapshot.values())
			.report(new ConfigDifference(held, snapshot.values()), snapshot.readers()));
	}

}
