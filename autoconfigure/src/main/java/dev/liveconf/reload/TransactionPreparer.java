package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.model.problem.ImportFailures;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.environment.EffectiveValuesFactory;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

/**
 * The second step of a transaction: preparing all that its commit will do, in the order
 * that it will.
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

	ReloadTransaction prepare(ReloadInput input) {
		DefaultConfigSnapshot running = this.generations.current();
		Throwable failure = input.configData().failure();
		if (failure != null) {
			return reject(input, running, failure);
		}
		EffectiveValues values;
		try {
			values = this.valuesFactory.create(input, running.values());
		}
		catch (RuntimeException ex) {
			return reject(input, running, ex);
		}
		return prepare(candidate(input, running, values));
	}

	private ReloadTransaction prepare(Candidate candidate) {
		this.environment.check(candidate.input().configData(), candidate.problems());
		ReloadTransaction transaction = new ReloadTransaction(candidate);
		try {
			this.builder.prepare(transaction);
			for (TransactionParticipant participant : this.participants) {
				transaction.add(candidate.isRejected() ? PreparedChange.NONE : participant.prepare(candidate));
			}
		}
		catch (RuntimeException | Error ex) {
			transaction.close();
			throw ex;
		}
		return transaction;
	}

	private ReloadTransaction reject(ReloadInput input, DefaultConfigSnapshot running, Throwable failure) {
		Candidate candidate = candidate(input, running, running.values());
		ImportFailures.add(failure, candidate.problems());
		return new ReloadTransaction(candidate);
	}

	private Candidate candidate(ReloadInput input, DefaultConfigSnapshot running, EffectiveValues values) {
		ProblemCollector problems = new ProblemCollector(values, running.values());
		problems.addAll(input.configData().errors());
		if (!input.cause().equals(Cause.EDIT)) {
			problems.markOneOff();
		}
		return new Candidate(input, this.environment.input(), running, values,
				new ConfigDifference(running.values(), values), problems);
	}

}
