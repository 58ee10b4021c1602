package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.ConfigProblem;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.reload.environment.ForeignSources;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Puts generation 1 in force once all singletons exist: checks its keys, accepts its
 * remote documents, and logs its fingerprint.
 */
public final class StartupCompletion implements SmartInitializingSingleton {

	private final ConfigReloader reloader;

	private final StartupChecks checks;

	private final KeyReads reads;

	private final RunningEnvironment environment;

	private final ForeignSources foreign;

	private final Generations generations;

	private final ReloadRecorder recorder;

	public StartupCompletion(ConfigReloader reloader, StartupChecks checks, KeyReads reads,
			RunningEnvironment environment, ForeignSources foreign, Generations generations, ReloadRecorder recorder) {
		this.reloader = reloader;
		this.checks = checks;
		this.reads = reads;
		this.environment = environment;
		this.foreign = foreign;
		this.generations = generations;
		this.recorder = recorder;
	}

	@Override
	public void afterSingletonsInstantiated() {
		// A bean may have started a thread that reloads.
		this.reloader.runExclusively(() -> {
			this.reads.started();
			DefaultConfigSnapshot snapshot = this.generations.current();
			List<ConfigProblem> warnings = this.checks.checkKeys(snapshot.values());
			this.environment.install(this.environment.input(), snapshot.values());
			this.environment.configData().polled().accept();
			this.environment.configData().polled().skipped().started();
			this.recorder.started(snapshot, warnings);
			this.foreign.find(snapshot.values());
		});
	}

}
