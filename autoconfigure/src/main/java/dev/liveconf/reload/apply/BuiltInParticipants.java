package dev.liveconf.reload.apply;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.schedule.ReschedulingProcessor;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;

/**
 * Finds liveconf's own participants for what is running. Those that are off are found
 * too, so that a key which waits for a restart can name the entry that would apply it.
 */
public final class BuiltInParticipants {

	private final ConfigurableApplicationContext context;

	private final Generations generations;

	private final Set<Apply> enabled;

	private final LoggerLevels loggerLevels;

	private final @Nullable WebServers servers;

	private final Supplier<PropertiesTypes> types;

	public BuiltInParticipants(ConfigurableApplicationContext context, Supplier<PropertiesTypes> types,
			Generations generations) {
		this.context = context;
		this.generations = generations;
		this.enabled = Apply.enabledIn(context.getEnvironment());
		this.loggerLevels = new LoggerLevels(context.getBeanFactory(),
				() -> generations.current().values().stack().binder());
		this.servers = BeanClasses.isPresent("org.springframework.boot.web.server.context.WebServerApplicationContext")
				? new WebServers(context, this.enabled.contains(Apply.SERVER)) : null;
		this.types = types;
	}

	/**
	 * Put in place what must see the application's beans being created.
	 */
	public static void install(ConfigurableListableBeanFactory beanFactory, Environment environment) {
		Set<Apply> enabled = Apply.enabledIn(environment);
		if (enabled.contains(Apply.DATASOURCE) && hasHikari()) {
			PoolDefaults.install(beanFactory);
		}
		if (enabled.contains(Apply.SCHEDULED) || !ReloadableDefinitions.of(beanFactory).types().isEmpty()) {
			ReschedulingProcessor.install(beanFactory, enabled.contains(Apply.SCHEDULED));
		}
	}

	private static boolean hasHikari() {
		return BeanClasses.isPresent("com.zaxxer.hikari.HikariDataSource")
				&& BeanClasses.isPresent("org.springframework.boot.jdbc.DataSourceUnwrapper");
	}

	/**
	 * Return the participants.
	 * @param started whether the application's beans exist
	 * @param stuckAt gives the values that a participant applied last, if it has failed
	 * since
	 */
	List<Participation> find(boolean started, Function<ParticipantId, @Nullable EffectiveValues> stuckAt) {
		ConfigurableListableBeanFactory beanFactory = this.context.getBeanFactory();
		List<Participation> found = new ArrayList<>();
		found.add(Participation.of(ParticipantId.Kind.LOGGER_LEVELS.of(""), this.loggerLevels, Set.of(), null));
		addAll(Apply.SCHEDULED, JobSchedules.find(beanFactory, this.enabled.contains(Apply.SCHEDULED) && started),
				found);
		addAll(Apply.EXECUTORS, TaskExecutors.find(beanFactory, applied(Apply.EXECUTORS, stuckAt)), found);
		if (this.servers != null && started) {
			addAll(Apply.SERVER, this.servers.find(applied(Apply.SERVER, stuckAt)), found);
		}
		if (started && hasHikari()) {
			for (HikariPools.Pool pool : new HikariPools(beanFactory, this.types.get()).find()) {
				ParticipantId login = ParticipantId.Kind.POOL_LOGIN.of(pool.beanName());
				PoolCredentials credentials = new PoolCredentials(pool,
						applied(Apply.DATASOURCE, stuckAt).apply(login).last(),
						this.generations.firstValues().stack().binder());
				String hint = hintToEnable(Apply.DATASOURCE);
				found.add(Participation.of(login, credentials, pool.beans(), hint));
				found.add(Participation.of(ParticipantId.Kind.POOL.of(pool.beanName()), new PoolSizes(pool),
						pool.beans(), hint));
			}
		}
		return found;
	}

	private void addAll(Apply entry, Map<ParticipantId, ? extends Participant> participants,
			List<Participation> found) {
		participants
			.forEach((id, participant) -> found.add(Participation.of(id, participant, Set.of(), hintToEnable(entry))));
	}

	/**
	 * Return how to tell what each participant of an entry has applied.
	 */
	private Function<ParticipantId, AppliedConfig> applied(Apply entry,
			Function<ParticipantId, @Nullable EffectiveValues> stuckAt) {
		EffectiveValues wanted = this.enabled.contains(entry) ? this.generations.current().values()
				: this.generations.firstValues();
		return (id) -> {
			EffectiveValues last = Objects.requireNonNullElse(stuckAt.apply(id), wanted);
			return new AppliedConfig(last.stack().binder(), wanted.stack().binder());
		};
	}

	private @Nullable String hintToEnable(Apply entry) {
		return this.enabled.contains(entry) ? null : entry.hintToEnable();
	}

}
