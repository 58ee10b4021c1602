package dev.liveconf.model.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.model.usage.KeyReader.Route;
import dev.liveconf.model.usage.PlaceholderSite.Kind;
import dev.liveconf.model.values.EffectiveValues;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Works out the readers behind a placeholder or a look-up in a bean. They follow if the
 * bean is made again and again, and otherwise hold the values that it was created with.
 */
final class BeanReaderResolver {

	private static final String CREATED = "read it when it was created";

	private final ConfigurableListableBeanFactory beanFactory;

	private final CreationLog creations;

	private final ReaderHints hints;

	private final Supplier<EffectiveValues> firstValues;

	BeanReaderResolver(ConfigurableListableBeanFactory beanFactory, CreationLog creations, ReaderHints hints,
			Supplier<EffectiveValues> firstValues) {
		this.beanFactory = beanFactory;
		this.creations = creations;
		this.hints = hints;
		this.firstValues = firstValues;
	}

	/**
	 * Return the readers behind a placeholder.
	 * @param recorded whether the bean is known to resolve it while it is created
	 */
	List<KeyReader> ofSite(PlaceholderSite site, boolean recorded) {
		String bean = site.beanName();
		KeyReader reader = KeyReader.following(site.name(), Route.PLACEHOLDER, bean).at(site);
		if (site.isLive() || site.kind() == Kind.CALL || (site.schedule() != null && isReloadable(bean))) {
			return List.of(reader);
		}
		// Advice keeps what it has resolved for a method, whichever instance is called.
		if (site.kind() == Kind.ANNOTATION && (!recorded || isSingleton(bean) || isReloadable(bean))) {
			return List.of(hold(reader, isSingleton(bean) ? heldBy(bean) : heldSinceStartup()));
		}
		return isSingleton(bean) ? List.of(hold(reader, heldBy(bean)).withHint(this.hints.forValue(site)))
				: withHolders(reader, bean);
	}

	/** Return the readers behind a look-up that was recorded while a bean was created. */
	List<KeyReader> ofLookUp(String beanName) {
		if (!this.beanFactory.containsBeanDefinition(beanName)) {
			return List.of();
		}
		KeyReader reader = KeyReader.following(describe(beanName), Route.LOOK_UP, beanName);
		return isSingleton(beanName)
				? List.of(reader.withHeld(heldBy(beanName)).withHint(this.hints.toRebuild(beanName)))
				: withHolders(reader, beanName);
	}

	/**
	 * Return the {@code @Value} annotations of the objects that libraries keep, as
	 * readers.
	 */
	List<KeyReader> ofLibraryObjects() {
		List<KeyReader> readers = new ArrayList<>();
		this.creations.keptObjects().forEach((name, kept) -> {
			for (PlaceholderSite site : BeanSites.of(List.of(kept.type())).placeholders()) {
				if (site.kind() == Kind.INSTANCE && !site.isLive()) {
					readers.add(hold(KeyReader.following(site.name(), Route.COPY, name).at(site), heldBy(name)));
				}
			}
		});
		return readers;
	}

	/** Return whether a name is that of an object which a library keeps. */
	boolean isKeptObject(String name) {
		return this.creations.keptObjects().containsKey(name);
	}

	/**
	 * Return the reader in a bean that is made again and again, and the singletons that
	 * stay with one instance: they were given a prototype, or made by a reloadable
	 * configuration class.
	 */
	List<KeyReader> withHolders(KeyReader reader, String beanName) {
		List<KeyReader> readers = new ArrayList<>(List.of(reader));
		if (this.beanFactory.getMergedBeanDefinition(beanName).isPrototype()) {
			String hint = "Ask an ObjectProvider for a new " + beanName + " at each use.";
			for (String holder : this.beanFactory.getDependentBeans(beanName)) {
				// A lazy proxy makes its bean a dependent too, but only after that was
				// created.
				if (isSingleton(holder) && this.creations.inputsOf(holder).beans().contains(beanName)) {
					readers.add(holderOf(reader, holder).withHint(this.hints.toAskEachTime(holder, hint)));
				}
			}
		}
		if (isReloadable(beanName)) {
			for (String product : this.hints.productsOf(beanName)) {
				readers.add(holderOf(reader, product).withHint(this.hints.toRebuild(product)));
			}
		}
		return readers;
	}

	private KeyReader holderOf(KeyReader reader, String holder) {
		return hold(KeyReader.following(describe(holder), Route.COPY, holder).at(reader.site()), heldBy(holder));
	}

	KeyReader hold(KeyReader reader, HeldValue held) {
		PlaceholderSite site = reader.site();
		return reader.withHeld((site != null) ? held.comparedBy(ConvertedValues.ofSite(site, this.beanFactory)) : held);
	}

	/** Return what a singleton, or an object that a library keeps, was created with. */
	HeldValue heldBy(String beanName) {
		return HeldValue.of(CREATED, () -> {
			CreationLog.KeptObject kept = this.creations.keptObjects().get(beanName);
			if (kept == null && !this.beanFactory.containsSingleton(beanName)) {
				return null;
			}
			EffectiveValues values = (kept != null) ? kept.values() : this.creations.valuesOf(beanName);
			return Objects.requireNonNullElseGet(values, this.firstValues);
		});
	}

	HeldValue heldSinceStartup() {
		return HeldValue.of("reads it only once", this.firstValues);
	}

	String describe(String beanName) {
		return BeanClasses.describe(this.beanFactory, beanName);
	}

	boolean isReloadable(String beanName) {
		return ReloadableDefinitions.of(this.beanFactory).contains(beanName);
	}

	/** Return whether a bean has one instance for good. */
	boolean isSingleton(String beanName) {
		return !isReloadable(beanName) && this.beanFactory.containsBeanDefinition(beanName)
				&& this.beanFactory.getMergedBeanDefinition(beanName).isSingleton();
	}

}
