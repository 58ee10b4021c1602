package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.Reloadable;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.reload.apply.Apply;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Binder;

/**
 * An entry of {@code liveconf.apply} that makes one of Boot's clients follow. It names
 * the beans, which are then rebuilt as if they were {@link Reloadable}, and may check
 * each new client. Only beans that Boot itself defines are touched.
 * <p>
 * To add one, extend this class and list it in {@link ClientEntries}. The hooks are
 * called on a transaction's threads.
 */
abstract class ClientEntry {

	private final Apply apply;

	private final String name;

	private final List<String> bootPackages;

	/**
	 * Create an entry.
	 * @param apply what turns it on
	 * @param name its name as a reader of keys
	 * @param bootPackages the packages of its auto-configuration, below Boot's own
	 */
	ClientEntry(Apply apply, String name, String... bootPackages) {
		this.apply = apply;
		this.name = name;
		this.bootPackages = Stream.of(bootPackages).map((each) -> "org.springframework.boot." + each + ".").toList();
	}

	final Apply apply() {
		return this.apply;
	}

	final String name() {
		return this.name;
	}

	/**
	 * Return whether the entry's auto-configuration defines a bean.
	 */
	final boolean owns(ConfigurableListableBeanFactory beanFactory, String beanName) {
		Class<?> declaring = BeanClasses.declaring(beanFactory, beanName);
		return declaring != null && this.bootPackages.stream().anyMatch(declaring.getName()::startsWith);
	}

	/**
	 * Return the keys that reach the clients, with those below them. Boot's other beans
	 * in the entry's packages must keep none of them.
	 */
	abstract List<String> keys();

	/**
	 * Return the names of the types of the clients, which get a proxy.
	 */
	Set<String> clientTypes() {
		return Set.of();
	}

	/**
	 * Return the names of the types that carry settings to a client. Its configuration
	 * class needs no mention.
	 */
	Set<String> carrierTypes() {
		return Set.of();
	}

	/**
	 * Return the keys of which the first that is set chooses the client's bean
	 * definition. Another choice needs a restart.
	 */
	List<String> choosingKeys() {
		return List.of();
	}

	/**
	 * Return the type that a bean has as a client, if it is one.
	 */
	@Nullable Class<?> clientType(ConfigurableListableBeanFactory beanFactory, String beanName) {
		Class<?> type = BeanClasses.of(beanFactory, beanName);
		return (type != null && owns(beanFactory, beanName)) ? Supertypes.find(type, clientTypes()) : null;
	}

	boolean isSettingsCarrier(ConfigurableListableBeanFactory beanFactory, String beanName) {
		Class<?> type = BeanClasses.of(beanFactory, beanName);
		return type != null && owns(beanFactory, beanName) && Supertypes.find(type, carrierTypes()) != null;
	}

	/**
	 * Return why a proxy in the client's place would break the application, if it would.
	 */
	@Nullable String whyNoProxy(ConfigurableListableBeanFactory beanFactory) {
		return null;
	}

	/**
	 * Add an error for a changed value that no client can work with, though one can be
	 * built from it.
	 */
	void checkValue(EffectiveValue value, ProblemCollector problems) {
	}

	/**
	 * Try a new client out before the commit. An exception rejects the edit.
	 */
	void check(Object client, Binder values) throws Exception {
	}

	/**
	 * Finish the change, once a new client is in force.
	 */
	void started(Object client) {
	}

}
