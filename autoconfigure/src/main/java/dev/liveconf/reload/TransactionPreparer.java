package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.model.problem.BuildFailures;
import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.EffectiveValuesFactory;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.CommitSteps;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

/**
 * The second step of a transaction: preparing all that its commit will do, in the order
 * that it will. The new generation comes first, then the participants, and last the
 * report of who has not followed.
 * <p>
 * It never throws: whatever goes wrong becomes a problem of the candidate. It runs on the
 * transaction's thread, and keeps no state.
 */
public final class TransactionPreparer {

	private final RunningEnvironment environment;

	private final EffectiveValuesFactory valuesFactory;

	private final Generations generations;

	private final GenerationBuilder builder;

	private final List<TransactionParticipant> participants;

	public TransactionPreparer(RunningEnvironment environment, EffectiveValuesFactory valuesFactory,
			Generations generations, GenerationBuilder builder, List<TransactionParticipant> participants) {
		this.environment = environment;
		this.valuesFactory = valuesFactory;
		this.generations = generations;
		this.builder = builder;
		this.participants = participants;
	}

	/**
	 * Prepare an input. Whatever is thrown meanwhile rejects it.
	 */
	PreparedReload prepare(ReloadInput input) {
		DefaultConfigSnapshot running = this.generations.current();
		Throwable failure = input.configData().failure();
		if (failure != null) {
			return reject(input, running, failure);
		}
		EffectiveValues values;
		try {
			values = this.valuesFactory.create(input, running.values());
		}
		catch (Throwable ex) {
			return reject(input, running, ex);
		}
		return prepare(candidate(input, running, values));
	}

	private PreparedReload prepare(Candidate candidate) {
		PreparedReload prepared = new PreparedReload(candidate);
		try {
			this.environment.check(candidate.input().configData(), candidate.problems());
			this.participants.forEach((participant) -> participant.begin(candidate));
			this.builder.prepare(prepared);
			for (TransactionParticipant participant : this.participants) {
				prepared.add(candidate.isRejected() ? PreparedChange.NONE : participant.prepare(candidate));
			}
		}
		catch (Throwable ex) {
			BuildFailures.add("the configuration cannot be built", List.of(), ex, candidate.problems());
		}
		prepared.add((steps) -> correctReport(prepared.snapshot(), candidate.running().values(), steps));
		return prepared;
	}

	/**
	 * Try the commit steps again that have failed, and bring up to date what one has
	 * changed by ending late.
	 */
	void catchUp(CommitSteps.Host host) {
		DefaultConfigSnapshot snapshot = this.generations.current();
		CommitSteps steps = new CommitSteps(host, new ProblemCollector(snapshot.values()));
		steps.outdateReport();
		snapshot.instances().forEach((instance) -> instance.catchUp(steps));
		for (TransactionParticipant participant : this.participants) {
			participant.catchUp(snapshot.values(), steps).forEach((held) -> correctReport(snapshot, held, steps));
		}
		correctReport(snapshot, snapshot.values(), steps);
	}

	private void correctReport(DefaultConfigSnapshot snapshot, EffectiveValues held, CommitSteps steps) {
		if (steps.isReportOutdated()) {
			// This asks pools and servers what they have.
			steps.run("the search for keys that need a restart", () -> this.builder.correctReport(snapshot, held));
		}
	}

	private PreparedReload reject(ReloadInput input, DefaultConfigSnapshot running, Throwable failure) {
		Candidate candidate = candidate(input, running, running.values());
		ImportFailures.add(failure, candidate.problems());
		return new PreparedReload(candidate);
	}

	private Candidate candidate(ReloadInput input, DefaultConfigSnapshot running, EffectiveValues values) {
		ProblemCollector problems = new ProblemCollector(values, running.values());
		problems.addAll(input.configData().errors());
		if (!input.cause().equals(Cause.EDIT) && !input.cause().equals(Cause.RENEWAL)) {
			problems.markOneOff();
		}
		return new Candidate(input, this.environment.input(), running, values,
				new ConfigDifference(running.values(), values), problems);
	}

}
