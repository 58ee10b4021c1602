package dev.liveconf.reload.rollout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

import dev.liveconf.ConfigException;
import dev.liveconf.ConfigProblem;
import dev.liveconf.LiveConfig;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.load.configdata.RetainedConfigData;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.reload.environment.ReloadInput;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.util.CollectionUtils;

/**
 * The last generations, which a rollback can restore. Any thread may use this class.
 */
public final class RetainedGenerations {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	/**
	 * Oldest first. The last is the one in force.
	 */
	private final Deque<RetainedGeneration> retained = new ArrayDeque<>();

	private final Generations generations;

	private final RunningEnvironment environment;

	private final IntSupplier historySize;

	public RetainedGenerations(Generations generations, RunningEnvironment environment, IntSupplier historySize) {
		this.generations = generations;
		this.environment = environment;
		this.historySize = historySize;
	}

	/**
	 * Retain the generation in force, and return it.
	 */
	public RetainedGeneration retainCurrent() {
		return Objects.requireNonNull(CollectionUtils.lastElement(all()));
	}

	private List<RetainedGeneration> all() {
		int limit = Math.max(1, this.historySize.getAsInt());
		// A commit changes the input and the snapshot under this lock.
		synchronized (this.environment) {
			RetainedGeneration last = this.retained.peekLast();
			DefaultConfigSnapshot current = this.generations.current();
			if (last == null || last.generation() != current.generation()) {
				ReloadInput input = this.environment.input();
				this.retained.add(new RetainedGeneration(current.generation(), current.fingerprint(),
						new RetainedConfigData(input.configData(), (last != null) ? last.configData() : null),
						input.overrides()));
			}
			while (this.retained.size() > limit) {
				this.retained.removeFirst();
			}
			return List.copyOf(this.retained);
		}
	}

	/**
	 * Return the generation with a number.
	 * @throws ConfigException if it is not retained
	 */
	public RetainedGeneration find(long generation) {
		List<RetainedGeneration> all = all();
		for (RetainedGeneration each : all) {
			if (each.generation() == generation) {
				return each;
			}
		}
		long newest = all.get(all.size() - 1).generation();
		String choose = "Choose one from " + all.get(0).generation() + " to " + newest + ".";
		if (generation > 0 && generation < newest) {
			throw refuse("generation " + generation + " is no longer retained",
					choose + " liveconf.history-size says how many are retained.");
		}
		throw refuse("generation " + generation + " does not exist", choose);
	}

	/**
	 * Return the newest generation whose fingerprint starts with a text.
	 * @throws ConfigException if no fingerprint does, or more than one
	 */
	public RetainedGeneration find(String start) {
		List<RetainedGeneration> all = all();
		// The version alone would choose whatever an instance happens to have.
		boolean hasDigits = start.indexOf(':') > 0 && !start.endsWith(":");
		List<RetainedGeneration> found = all.stream()
			.filter((each) -> hasDigits && each.fingerprint().startsWith(start))
			.toList();
		if (found.isEmpty()) {
			throw refuse("no retained generation has the fingerprint " + start, chooseAmong(all));
		}
		if (found.stream().map(RetainedGeneration::fingerprint).distinct().count() > 1) {
			throw refuse("more than one retained fingerprint starts with " + start, chooseAmong(found));
		}
		RetainedGeneration newest = found.get(found.size() - 1);
		if (all.size() > 1 && newest == all.get(all.size() - 1) && found.contains(all.get(all.size() - 2))) {
			logger.warn("Generation " + newest.generation()
					+ ", which is in force, has that fingerprint too, since secrets do not count in it. To take its edit back, roll back to generation "
					+ all.get(all.size() - 2).generation() + ".");
		}
		return newest;
	}

	private static String chooseAmong(List<RetainedGeneration> generations) {
		return generations.stream()
			.map(RetainedGeneration::fingerprint)
			.distinct()
			.map(Fingerprints::abbreviate)
			.collect(Collectors.joining(", ", "Choose one of ", "."));
	}

	private static ConfigException refuse(String message, String hint) {
		return ProblemReport.exception("Rollback rejected",
				List.of(DefaultConfigProblem.of(ConfigProblem.Severity.ERROR, null, null, message, null, hint)));
	}

}
