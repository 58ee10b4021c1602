package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.binding.PropertiesInstantiator;
import dev.liveconf.model.code.KeyConstants;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.ConfigDifference;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceStack;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Answers who reads a key, and whether they follow a reload. It has two sources: the
 * {@link CreationLog}, and the code of the beans. Start-up only records names, and each
 * part is worked out when it is first asked for. Any thread may ask.
 */
public final class ReaderIndex {

	private static final KeyApplier RELOAD = new KeyApplier() {

		@Override
		public String name() {
			return "liveconf";
		}

		@Override
		public boolean applies(KeyId id) {
			return ConfigPolicy.takes(id) || id.isUnder(BootKeys.CONFIG) || id.isUnder(BootKeys.PROFILES);
		}

	};

	private final ConfigurableListableBeanFactory beanFactory;

	private final Supplier<PropertiesTypes> types;

	private final PropertiesInstantiator instantiator;

	private final CreationLog creations;

	private final ApplicationCode application;

	private final Supplier<BeanSites> sites;

	private final ReaderHints hints;

	private final Rebindings rebindings;

	private final BeanReaderResolver beans;

	private final Supplier<PropertiesReaderResolver> propertiesReaders;

	private final Supplier<DeclaredKeys> declared;

	private final Supplier<KeyConstants> constants;

	private final List<Supplier<List<? extends KeyApplier>>> appliers = new CopyOnWriteArrayList<>();

	private final List<Supplier<List<InstanceHolder>>> holders = new CopyOnWriteArrayList<>();

	private final Set<KeyId> askedIds = new HashSet<>();

	private int converted;

	public ReaderIndex(ConfigurableListableBeanFactory beanFactory, Supplier<PropertiesTypes> types,
			PropertiesInstantiator instantiator, CreationLog creations, Supplier<EffectiveValues> firstValues) {
		this.beanFactory = beanFactory;
		this.types = types;
		this.instantiator = instantiator;
		this.creations = creations;
		this.application = new ApplicationCode(beanFactory);
		this.sites = SingletonSupplier.of(() -> BeanSites.of(beanFactory, types.get()));
		this.hints = new ReaderHints(beanFactory, this.application, types);
		this.rebindings = new Rebindings(beanFactory, this.application, this.hints);
		this.beans = new BeanReaderResolver(beanFactory, creations, this.hints, firstValues);
		this.propertiesReaders = SingletonSupplier.of(() -> new PropertiesReaderResolver(beanFactory, types.get(),
				instantiator, this.application, this.sites.get(), this.beans, this.hints, this.rebindings));
		this.declared = SingletonSupplier.of(() -> new DeclaredKeys(DeclaredClasses.find(beanFactory), firstValues));
		this.constants = SingletonSupplier.of(() -> KeyConstants.of(beanFactory, this.application));
	}

	/**
	 * Add appliers, which are asked for again for each configuration.
	 */
	public void add(Supplier<List<? extends KeyApplier>> appliers) {
		this.appliers.add(appliers);
	}

	/**
	 * Return the readers of one configuration's keys. The result is for one thread.
	 */
	public KeyReaderResolver of(EffectiveValues values) {
		return new KeyReaderResolver(this, values);
	}

	/**
	 * Return the placeholders in the code of the beans that are defined.
	 */
	public List<PlaceholderSite> sites() {
		return this.sites.get().placeholders();
	}

	/**
	 * Return the keys that those placeholders name.
	 */
	public Set<String> placeholderNames() {
		SourceStack nothing = EffectiveValues.of(List.of()).stack();
		Set<String> names = new TreeSet<>();
		sites().forEach((site) -> names.addAll(nothing.resolve(site.expression()).keys()));
		return names;
	}

	/**
	 * Note the values that any bean created from now on gets.
	 */
	public void setInForce(EffectiveValues values) {
		this.creations.setInForce(values);
	}

	public ApplicationCode application() {
		return this.application;
	}

	/**
	 * Return whether start-up or a bean has looked a key up.
	 */
	public synchronized boolean wasAsked(EffectiveValue value) {
		Set<String> asked = this.creations.all();
		if (asked.contains(value.winner().written())) {
			return true;
		}
		if (this.converted != asked.size()) {
			this.converted = asked.size();
			asked.forEach((key) -> this.askedIds.add(KeyId.of(key)));
		}
		return value.isReadBy(this.askedIds);
	}

	/**
	 * Return whether any code names a key, though it has not run or is turned off.
	 */
	public boolean isDeclared(EffectiveValue value) {
		return appliers().stream().anyMatch((applier) -> applier.hintToEnable() == null && applier.applies(value.id()))
				|| declared().contains(value) || (!isComplete() && this.constants.get().names(value));
	}

	/**
	 * Return whether the beans have been created, so that what they read is known.
	 */
	public boolean isComplete() {
		return this.creations.isComplete();
	}

	/**
	 * Return whether the application's code may read a key once its beans are created.
	 */
	public boolean mayYetRead(EffectiveValue value) {
		return !isComplete() && this.constants.get().mayRead(value);
	}

	/**
	 * Return whether the application's code may set more keys once its beans are created.
	 */
	public boolean mayYetAddKeys() {
		return !isComplete() && this.constants.get().mayAddKeys();
	}

	/**
	 * Return the profile expressions in the application's code.
	 */
	public Set<String> profiles() {
		return declared().profiles();
	}

	/**
	 * Return whether any bean has read a changed key.
	 */
	public boolean hasAnyBeanRead(ConfigDifference difference) {
		return this.creations.hasAnyBeanRead(difference);
	}

	/**
	 * Return whether a bean has read a changed key: itself, through a properties bean, or
	 * through another bean that is made anew.
	 */
	public boolean isOutdated(String beanName, ConfigDifference difference) {
		return isOutdated(beanName, difference, new HashSet<>());
	}

	private boolean isOutdated(String name, ConfigDifference difference, Set<String> seen) {
		if (!seen.add(name) || !this.beanFactory.containsBeanDefinition(name)) {
			return false;
		}
		BeanInputs inputs = this.creations.inputsOf(name);
		PropertiesType type = this.types.get().ofBean(name);
		if (inputs.hasReadAny(difference) || (type != null && difference.needsRebind(type))) {
			return true;
		}
		Set<String> used = new HashSet<>(inputs.beans());
		used.addAll(List.of(this.beanFactory.getDependenciesForBean(name)));
		used.removeIf((other) -> !passesValuesOn(other));
		used.addAll(inputs.handles());
		return used.stream().anyMatch((other) -> isOutdated(other, difference, seen));
	}

	/**
	 * An ordinary singleton stays as it is, even if it is a properties bean. What is
	 * built from it again would get the values that it had.
	 */
	private boolean passesValuesOn(String name) {
		PropertiesType type = this.types.get().ofBean(name);
		return (type != null && type.isReloadable()) || (this.beanFactory.containsBeanDefinition(name)
				&& !this.beanFactory.getMergedBeanDefinition(name).isSingleton());
	}

	public void addHolders(Supplier<List<InstanceHolder>> holders) {
		this.holders.add(holders);
	}

	/**
	 * Return the readers that stay with one instance of something that follows. A live
	 * properties type is not among them, since it is built again with what it takes.
	 */
	public List<InstanceHolder> holders() {
		return this.holders.stream().flatMap((some) -> some.get().stream()).filter((holder) -> {
			String bean = holder.reader().beanName();
			PropertiesType type = (bean != null) ? this.types.get().ofBean(bean) : null;
			return type == null || !type.isLive() || this.instantiator.whyNotRebuildable(type) != null;
		}).toList();
	}

	List<KeyApplier> appliers() {
		List<KeyApplier> all = new ArrayList<>(List.of(RELOAD));

		this.appliers.forEach((more) -> all.addAll(more.get()));
		return all;
	}

	CreationLog creations() {
		return this.creations;
	}

	BeanReaderResolver beans() {
		return this.beans;
	}

	PropertiesReaderResolver propertiesReaders() {
		return this.propertiesReaders.get();
	}

	/**
	 * Return a bean's name as a reader.
	 */
	public String describe(String beanName) {
		return this.beans.describe(beanName);
	}

	public ReaderHints hints() {
		return this.hints;
	}

	public Rebindings rebindings() {
		return this.rebindings;
	}

	DeclaredKeys declared() {
		return this.declared.get();
	}

}
