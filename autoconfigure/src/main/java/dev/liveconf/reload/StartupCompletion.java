package dev.liveconf.reload;

import java.util.List;

import dev.liveconf.ConfigProblem;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.model.usage.KeyReads;
import dev.liveconf.reload.environment.ForeignSources;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * Puts generation 1 in force once all singletons exist: checks its keys, accepts its
 * remote documents, and logs its fingerprint.
 */
public final class StartupCompletion implements SmartInitializingSingleton, ApplicationListener<ContextRefreshedEvent> {

	private final ConfigReloader reloader;

	private final StartupChecks checks;

	private final KeyReads reads;

	private final RunningEnvironment environment;

	private final ForeignSources foreign;

	private final Generations generations;

	private final ReloadRecorder recorder;

	private final boolean watching;

	/**
	 * What must wait for the singletons, and be done before generation 1 is checked.
	 */
	private final Runnable afterSingletons;

	public StartupCompletion(ConfigReloader reloader, StartupChecks checks, KeyReads reads,
			RunningEnvironment environment, ForeignSources foreign, Generations generations, ReloadRecorder recorder,
			boolean watching, Runnable afterSingletons) {
		this.afterSingletons = afterSingletons;
		this.watching = watching;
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
		this.afterSingletons.run();
		// A bean may have started a thread that reloads.
		this.reloader.runExclusively(() -> {
			this.reads.complete();
			DefaultConfigSnapshot snapshot = this.generations.current();
			List<ConfigProblem> warnings = this.checks.checkKeys(snapshot.values());
			this.environment.install(this.environment.input(), snapshot.values());
			this.environment.configData().polled().accept();
			this.environment.configData().polled().proven();
			this.environment.configData().polled().skipped().started();
			this.recorder.started(snapshot, watched(), warnings);
			this.foreign.find(snapshot.values());
		});
	}

	private List<String> watched() {
		LoadedConfigData configData = this.environment.configData();
		return configData.sources()
			.stream()
			.filter((source) -> this.watching && configData.isWatchable(source))
			.map(configData::labelOf)
			.distinct()
			.toList();
	}

	@Override
	public void onApplicationEvent(ContextRefreshedEvent event) {
		if (event.getApplicationContext().getEnvironment() == this.environment.environment()) {
			this.reads.started();
		}
	}

}
