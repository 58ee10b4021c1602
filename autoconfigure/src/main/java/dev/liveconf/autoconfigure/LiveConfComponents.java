package dev.liveconf.autoconfigure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import dev.liveconf.LiveConfig;
import dev.liveconf.Secret;
import dev.liveconf.Subscription;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.decrypt.CipherDecryptor;
import dev.liveconf.decrypt.JasyptDecryptor;
import dev.liveconf.load.configdata.ConfigDataReplay;
import dev.liveconf.load.configdata.StartupConfigData;
import dev.liveconf.load.session.PolledSources;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.check.ConfigChecker;
import dev.liveconf.model.type.ConfigurationMetadata;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.BeanCreationTracker;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.model.usage.ReaderIndex;
import dev.liveconf.model.usage.UntrackedCreations;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.ConfigReloader;
import dev.liveconf.reload.DefaultLiveConfig;
import dev.liveconf.reload.GenerationBuilder;
import dev.liveconf.reload.OutcomeFactory;
import dev.liveconf.reload.ReloadInputReader;
import dev.liveconf.reload.StartupChecks;
import dev.liveconf.reload.StartupCompletion;
import dev.liveconf.reload.TransactionParticipant;
import dev.liveconf.reload.TransactionPreparer;
import dev.liveconf.reload.WatchedConfig;
import dev.liveconf.reload.apply.BuiltInParticipants;
import dev.liveconf.reload.apply.Participants;
import dev.liveconf.reload.apply.RemoteImports;
import dev.liveconf.reload.bean.ReloadableBeanServices;
import dev.liveconf.reload.bean.InstanceHandler;
import dev.liveconf.reload.bean.ReloadableBeans;
import dev.liveconf.reload.bean.ReplacedInstances;
import dev.liveconf.reload.client.Clients;
import dev.liveconf.reload.client.SslRenewals;
import dev.liveconf.reload.coordinator.Coordinator;
import dev.liveconf.reload.coordinator.CoordinatorSettings;
import dev.liveconf.reload.environment.ConfigInspector;
import dev.liveconf.reload.environment.Decryptor;
import dev.liveconf.reload.environment.Decryptors;
import dev.liveconf.reload.environment.EffectiveValuesFactory;
import dev.liveconf.reload.environment.UnreachableKeys;
import dev.liveconf.reload.environment.KeyRecordingPropertySource;
import dev.liveconf.reload.environment.RunningEnvironment;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.event.ReloadListeners;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.generation.CopiedValues;
import dev.liveconf.reload.generation.FirstBindingAdvisor;
import dev.liveconf.reload.generation.Generations;
import dev.liveconf.reload.generation.PropertiesInstances;
import dev.liveconf.reload.library.InstanceHandlers;
import dev.liveconf.reload.live.LiveHandles;
import dev.liveconf.reload.live.PropertiesBeanPostProcessor;
import dev.liveconf.reload.rollout.HealthProbe;
import dev.liveconf.reload.rollout.RetainedGenerations;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.show.ConfigStatus;
import dev.liveconf.show.KeyRows;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.annotation.AutowiredAnnotationBeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Wires liveconf's parts for one context. They are not beans of their own, because a bean
 * post-processor needs them early, and the commands need them where no bean is ever
 * created. Only this package uses this class: each part is handed what it needs.
 */
public final class LiveConfComponents implements AutoCloseable {

	/** A runner may never return, and calls on proxies are slower while it is watched. */
	private static final Duration RUNNERS_WATCHED = Duration.ofMinutes(1);

	private final ConfigurableApplicationContext context;

	private final ApplicationCalls calls;

	private final PolledSources polled;

	private final CreationLog creations;

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final ReaderIndex readers;

	private final ConfigChecker checker;

	private final RunningEnvironment environment;

	private final UnreachableKeys unreachable;

	private final ConfigInspector inspector;

	private final PropertiesInstances instances;

	private final Generations generations;

	private final Participants participants;

	private final List<TransactionParticipant> transactionParticipants = new CopyOnWriteArrayList<>();

	private final ReloadListeners listeners;

	private final AtomicReference<@Nullable Subscription> observingStartup;

	private final Supplier<List<InstanceHandler>> handlers;

	private final ReplacedInstances replaced;

	private final ReloadHistory history;

	private final RetainedGenerations retained;

	private final HealthProbe probe;

	private final ReloadRecorder recorder;

	private final ReloadInputReader inputs;

	private final Coordinator coordinator;

	private final KeyRows.Factory rows;

	LiveConfComponents(ConfigurableApplicationContext context) {
		ConfigurableListableBeanFactory beanFactory = context.getBeanFactory();
		StartupConfigData startup = StartupConfigData.of(context);
		this.creations = BeanCreationTracker.logOf(beanFactory);
		KeyRecordingPropertySource recorder = new KeyRecordingPropertySource(this.creations);
		recorder.addTo(context.getEnvironment());
		ConfigDataReplay replay = new ConfigDataReplay(startup, context);
		ConfigurationMetadata metadata = new ConfigurationMetadata(context.getClassLoader());
		this.context = context;
		this.calls = new ApplicationCalls(context.getClassLoader());
		this.polled = startup.polled();
		this.types = SingletonSupplier.of(this::findTypes);
		this.instantiator = new PropertiesInstantiator(beanFactory);
		this.readers = new ReaderIndex(beanFactory, this.types, this.instantiator, this.creations, this::firstValues);
		this.checker = new ConfigChecker(context, this.instantiator, metadata, this.readers);
		Decryptor decryptor = decryptorOf(context);
		this.environment = new RunningEnvironment(context.getEnvironment(), replay.atStartup(decryptor::unwrap),
				startup.baseline(), recorder, decryptor);
		this.unreachable = new UnreachableKeys(this.environment);
		EffectiveValuesFactory values = new EffectiveValuesFactory(this.environment, beanFactory, this.types);
		this.inspector = new ConfigInspector(this.environment, replay, values, this.checker);
		this.instances = new PropertiesInstances(beanFactory, this.instantiator, this.checker.typeChecker(),
				this.environment, this.creations);
		CopiedValues copies = new CopiedValues(beanFactory, this.creations, this.readers.hints());
		this.readers.addHolders(copies::holders);
		this.generations = new Generations(this.types, () -> values.create(this.environment.input(), null),
				this.instances, copies);
		this.participants = new Participants(context, new BuiltInParticipants(context, this.types, this.generations),
				this.readers, this.generations, this.calls);
		RemoteImports remoteImports = new RemoteImports();
		this.readers.add(this.participants::appliers);
		this.readers.add(() -> List.of(remoteImports));
		Clients clients = new Clients(context, this::firstValues);
		this.readers.add(clients::appliers);
		this.transactionParticipants.addAll(List.of(this.participants, remoteImports, clients));
		GenerationBuilder builder = new GenerationBuilder(this.checker, this.instances, this.readers, this.generations,
				this.environment, this.calls);
		this.listeners = new ReloadListeners(context, this.generations, this.calls);
		this.observingStartup = new AtomicReference<>(this.generations.observeReads());
		this.creations.observeSingletons(this.generations::observeReads);
		this.handlers = SingletonSupplier.of(() -> InstanceHandlers.of(beanFactory, this.generations, clients));
		this.replaced = new ReplacedInstances(() -> properties().closeDelay(), this.handlers, this.calls,
				context.getClassLoader());
		this.history = new ReloadHistory(() -> properties().historySize());
		this.retained = new RetainedGenerations(this.generations, this.environment, () -> properties().historySize());
		this.probe = new HealthProbe(this.calls);
		this.recorder = new ReloadRecorder(this.history);
		this.inputs = new ReloadInputReader(this.environment, replay);
		TransactionPreparer preparer = new TransactionPreparer(this.environment, values, this.generations, builder,
				this.transactionParticipants);
		ConfigReloader reloader = new ConfigReloader(this.inputs, preparer,
				new OutcomeFactory(this.inputs, values, this.retained, this.probe), this.generations, this.recorder,
				this.listeners);
		this.coordinator = new Coordinator(this.environment.configData(), reloader, this.calls, this.probe);
		this.rows = new KeyRows.Factory(metadata, this.readers, this.unreachable);
	}

	private PropertiesTypes findTypes() {
		PropertiesTypes found = PropertiesTypes.of(this.context.getBeanFactory());
		found.setSecretExpressions(SingletonSupplier.of(() -> this.readers.sites()
			.stream()
			.filter((site) -> site.innermostClass() == Secret.class)
			.map(PlaceholderSite::expression)
			.toList()));
		return found;
	}

	private EffectiveValues firstValues() {
		return this.generations.firstValues();
	}

	private LiveConfProperties properties() {
		return this.context.getBean(LiveConfProperties.class);
	}

	private static Decryptor decryptorOf(ConfigurableApplicationContext context) {
		List<Decryptor> decryptors = new ArrayList<>();
		ClassLoader classLoader = LiveConfComponents.class.getClassLoader();
		if (ClassUtils.isPresent("org.springframework.cloud.bootstrap.encrypt.DecryptEnvironmentPostProcessor",
				classLoader)
				&& ClassUtils.isPresent("org.springframework.security.crypto.encrypt.TextEncryptor", classLoader)) {
			decryptors.add(new CipherDecryptor(context));
		}
		if (context.containsBeanDefinition("encryptablePropertySourceConverter")) {
			decryptors.add(new JasyptDecryptor(context.getBeanFactory(), context.getEnvironment()));
		}
		return new Decryptors(decryptors);
	}

	/**
	 * Wire the parts for a context that will not get past its bean definitions. The
	 * converters and validators that binding needs can still be created.
	 */
	static LiveConfComponents beforeBeans(ConfigurableApplicationContext context) {
		ConfigurableListableBeanFactory beanFactory = context.getBeanFactory();
		beanFactory.addEmbeddedValueResolver(context.getEnvironment()::resolvePlaceholders);
		AutowiredAnnotationBeanPostProcessor injection = new AutowiredAnnotationBeanPostProcessor();
		injection.setBeanFactory(beanFactory);
		beanFactory.addBeanPostProcessor(injection);
		return new LiveConfComponents(context);
	}

	public LiveConfig liveConfig() {
		return calledBy(null);
	}

	public DefaultLiveConfig calledBy(@Nullable String principal) {
		return new DefaultLiveConfig(this.coordinator, this.generations, this.retained, this.polled, this.creations,
				principal);
	}

	public ConfigInspector inspector() {
		return this.inspector;
	}

	public ConfigChecker checker() {
		return this.checker;
	}

	public ConfigStatus status() {
		return new ConfigStatus(this.generations, this.history, this.environment, this.polled, this.participants,
				this.coordinator, this.rows, this.context.getBeanFactory());
	}

	public WatchedConfig watchedConfig() {
		return new WatchedConfig(this.coordinator, this.inputs, this.environment, this.polled, this.generations);
	}

	KeyRows.Factory rows() {
		return this.rows;
	}

	Supplier<PropertiesTypes> types() {
		return this.types;
	}

	ReaderIndex readers() {
		return this.readers;
	}

	void addParticipant(TransactionParticipant participant) {
		this.transactionParticipants.add(participant);
	}

	Generations generations() {
		return this.generations;
	}

	PropertiesInstances instances() {
		return this.instances;
	}

	ReloadableBeans createReloadableBeans() {
		this.context.getBeanFactory()
			.addBeanPostProcessor(new UntrackedCreations(this.context.getBeanFactory(), this.creations));
		if (!ReloadableDefinitions.of(this.context.getBeanFactory()).types().isEmpty()) {
			// One of the handlers must see the meter registries being created.
			Objects.requireNonNull(this.handlers.get());
			this.context.getBeanFactory()
				.addBeanPostProcessor(new SslRenewals(this.generations, this.readers, this.coordinator::renew));
		}
		ReloadableBeans beans = new ReloadableBeans(new ReloadableBeanServices(this.context, this.readers.application(),
				this.readers.hints(), this.instantiator.effects(), this.creations, this.generations, this.environment,
				this.handlers, this.replaced));
		this.readers.addHolders(beans::holders);
		this.generations.findBeansWith(beans::nameOf);
		return beans;
	}

	LiveHandles createHandles(ReloadableBeans beans) {
		return new LiveHandles(this.types, this.instantiator, this.generations, this.listeners, beans, this.creations,
				this.environment);
	}

	PropertiesBeanPostProcessor createPostProcessor(LiveHandles handles) {
		return new PropertiesBeanPostProcessor(handles, this.instantiator, this.instances,
				this.context.getBeanFactory());
	}

	FirstBindingAdvisor createFirstBindingAdvisor() {
		return new FirstBindingAdvisor(this.types, this.instantiator, this.instances);
	}

	StartupChecks createStartupChecks() {
		return new StartupChecks(this.inspector, this.checker, this.context.getEnvironment());
	}

	StartupCompletion createStartupCompletion(StartupChecks checks, ReloadableBeans beans, boolean watching) {
		beans.createEagerBeans();
		return new StartupCompletion(this.coordinator, checks, this.creations, this.environment, this.unreachable,
				this.generations, this.recorder, watching,
				this.context.getBeanFactory().containsSingleton(StartupConfigData.BEAN_NAME), new Stages(beans));
	}

	private void configureCoordinator(LiveConfProperties properties) {
		CoordinatorSettings settings = new CoordinatorSettings(
				Spread.shareOf(properties.rollout().spread(), properties.rollout().id()), properties.trial().period());
		if (settings.holdsTrials()) {
			this.probe
				.setCheck(TrialSetup.check(properties.trial(), this.context, this.generations.current().values()));
		}
		this.coordinator.setSettings(settings);
	}

	@Override
	public void close() {
		this.coordinator.shutDown();
		this.listeners.close();
		this.polled.close();
		this.replaced.close();
		this.calls.close();
	}

	private final class Stages implements StartupCompletion.Stages {

		private final ReloadableBeans beans;

		private volatile @Nullable Future<?> timeout;

		Stages(ReloadableBeans beans) {
			this.beans = beans;
		}

		@Override
		public void singletonsExist() {
			this.beans.afterSingletonsInstantiated();
			configureCoordinator(properties());
		}

		@Override
		public void started() {
			this.beans.contextStarted();
			if (this.beans.isEmpty()) {
				ready();
			}
			else {
				this.timeout = LiveConfComponents.this.calls.schedule(this::ready, RUNNERS_WATCHED);
			}
		}

		@Override
		public void ready() {
			Subscription observing = LiveConfComponents.this.observingStartup.getAndSet(null);
			Future<?> pending = this.timeout;
			if (observing != null) {
				observing.close();
				this.beans.applicationReady();
			}
			if (pending != null) {
				pending.cancel(false);
			}
		}

	}

}
