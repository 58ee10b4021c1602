package dev.liveconf.model.usage;

import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Callers;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.CollectionUtils;

/**
 * Code that keeps what it takes from a {@link Live} or a reloadable bean: a singleton in
 * creation, or a class that runs at start-up.
 *
 * @param name where to find it in the code
 * @param beanName the singleton that it is, if it is one
 */
public record HoldingCode(String name, @Nullable String beanName) {

	/**
	 * Return whoever would keep what this thread takes now: the singleton that it is
	 * creating, or the code that it runs to start the application. A bean that is rebuilt
	 * with what it takes keeps nothing.
	 */
	public static @Nullable HoldingCode ofThisThread(ConfigurableListableBeanFactory beanFactory,
			CreationLog creations) {
		BeanCreation creation = BeanCreation.current();
		String singleton = null;
		if (creation == null || !creation.isRecordingPaused()) {
			singleton = CollectionUtils.firstElement(creations.products().inTheMaking());
		}
		if (singleton == null && creation != null && !creation.isReloadable() && !creation.isRecordingPaused()) {
			singleton = creation.enclosingSingleton();
		}
		if (singleton != null) {
			return new HoldingCode(BeanClasses.describe(beanFactory, singleton), singleton);
		}
		return (creation == null && creations.isStarting()) ? new HoldingCode(Callers.ofCall().getName(), null) : null;
	}

	/** Return this holder as a reader that stays with some values. */
	public KeyReader asReader(String reason, Supplier<EffectiveValues> values) {
		return KeyReader.holding(this.name, KeyReader.Route.COPY, this.beanName, HeldValue.of(reason, values));
	}

}
