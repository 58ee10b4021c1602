package dev.liveconf.model.usage;

import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.code.BeanCode;
import dev.liveconf.model.code.PropertyReads;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.Lifecycle;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * The properties beans that something has bound again in place, as Spring Cloud's refresh
 * does, and which of their consumers have the new values by that. A consumer has them if
 * it keeps the bean, and did not read the property while it was created. Any thread may
 * call.
 */
public final class Rebindings {

	private final ConfigurableListableBeanFactory beanFactory;

	private final ReaderHints hints;

	private final Map<String, EffectiveValues> values = new ConcurrentHashMap<>();

	private final Map<List<String>, PropertyReads> reads = new ConcurrentHashMap<>();

	private final ApplicationCode application;

	private volatile Function<KeyId, Reach> reach = (id) -> Reach.UNKNOWN;

	Rebindings(ConfigurableListableBeanFactory beanFactory, ApplicationCode application, ReaderHints hints) {
		this.application = application;
		this.beanFactory = beanFactory;
		this.hints = hints;
	}

	/**
	 * Note that a bean has been bound again.
	 * @param beanName the bean's name
	 * @param boundTo its values
	 * @param reach tells what is known of the library that a key belongs to
	 */
	public void add(String beanName, EffectiveValues boundTo, Function<KeyId, Reach> reach) {
		this.reach = reach;
		this.values.put(beanName, boundTo);
	}

	boolean contains(PropertiesType type) {
		return this.values.containsKey(type.beanName());
	}

	/**
	 * Return what the bean of a type holds. A binder leaves a key that is gone as it was.
	 */
	HeldValue ofBean(PropertiesType type, HeldValue first) {
		return select(type, first, (id) -> true);
	}

	/**
	 * Return what some consumers hold, taken together.
	 */
	HeldValue ofConsumers(PropertiesType type, Collection<String> consumers, HeldValue first) {
		return select(type, first, (id) -> {
			Reach reach = this.reach.apply(id);
			if (reach == Reach.KEPT) {
				return false;
			}
			if (reach == Reach.READ_AGAIN) {
				return consumers.stream()
					.filter(this.application::declares)
					.allMatch((consumer) -> readsAnew(consumer, type, id));
			}
			// Spring hands the values of its own types on to other objects at start-up.
			return !ApplicationCode.isSpring(type.beanClass().getName())
					&& consumers.stream().allMatch((consumer) -> readsAnew(consumer, type, id));
		});
	}

	private HeldValue select(PropertiesType type, HeldValue first, Predicate<KeyId> isRebound) {
		EffectiveValues rebound = this.values.get(type.beanName());
		if (rebound == null) {
			return first;
		}
		return new HeldValue(first.reason(),
				(id) -> (isBound(id, rebound) && isRebound.test(id)) ? rebound : first.values().apply(id),
				HeldValue.Comparison.BY_TEXT);
	}

	/**
	 * A list is bound as a whole, so an item that is gone from it is gone from the bean.
	 */
	private static boolean isBound(KeyId id, EffectiveValues values) {
		return values.get(id) != null || values.all()
			.stream()
			.map((value) -> value.winner().listId())
			.anyMatch((list) -> list != null && id.isUnder(list));
	}

	private boolean readsAnew(String consumer, PropertiesType type, KeyId id) {
		if (!this.beanFactory.containsBeanDefinition(consumer)) {
			return false;
		}
		Object singleton = this.beanFactory.getSingleton(consumer);
		if (singleton == null) {
			return true;
		}
		Object target = HeldObjects.targetOf(singleton);
		if (ReaderHints.isCallback(target.getClass()) || target instanceof Lifecycle || !keeps(target, type)) {
			return false;
		}
		PropertyReads copied = this.reads.computeIfAbsent(List.of(consumer, type.beanName()),
				(absent) -> findReads(consumer, target.getClass(), type));
		return type.shape()
			.properties()
			.values()
			.stream()
			.filter((property) -> id.isAtOrUnder(KeyId.of(type.prefix().key(property.name()))))
			.noneMatch(copied::mayInclude);
	}

	private boolean keeps(Object consumer, PropertiesType type) {
		Object bean = this.beanFactory.getSingleton(type.beanName());
		return HeldObjects.inInstanceFieldsOf(consumer).stream().anyMatch((held) -> held == bean);
	}

	/**
	 * A bean may also copy a value through the consumer, or through another that uses it.
	 */
	private PropertyReads findReads(String consumer, Class<?> consumerClass, PropertiesType type) {
		Map<Class<?>, List<Executable>> once = new HashMap<>();
		addCodeThatRunsOnce(consumer, consumerClass, once, new HashSet<>(Set.of(consumer)));
		return new PropertyReads(type.beanClass(), once);
	}

	private void addCodeThatRunsOnce(String beanName, Class<?> beanClass, Map<Class<?>, List<Executable>> byClass,
			Set<String> seen) {
		BeanCode code = new BeanCode(this.beanFactory, beanName, beanClass);
		List<Executable> once = byClass.computeIfAbsent(code.beanClass(), (absent) -> new ArrayList<>());
		once.addAll(code.creation());
		for (String product : this.hints.productsOf(beanName)) {
			once.addAll(new BeanCode(this.beanFactory, product, Object.class).creation());
		}
		// An event may come only once, as that of the start does.
		ReflectionUtils.doWithMethods(code.beanClass(), once::add,
				(method) -> MergedAnnotations.from(method).isPresent(EventListener.class));
		for (String user : this.beanFactory.getDependentBeans(beanName)) {
			Class<?> userClass = BeanClasses.of(this.beanFactory, user);
			if (userClass != null && this.application.declares(user) && seen.add(user)) {
				addCodeThatRunsOnce(user, userClass, byClass, seen);
			}
		}
	}

	/**
	 * What a refresh does for a library's key.
	 */
	public enum Reach {

		/** The library reads it again. */
		READ_AGAIN,

		/** It does, but someone may keep what it made from the former value. */
		KEPT,

		/** Only the code of the consumers can tell. */
		UNKNOWN

	}

}
