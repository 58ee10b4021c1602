package dev.liveconf.reload.client;

import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.HeldValue;
import dev.liveconf.model.usage.KeyApplier;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.StringUtils;

/**
 * An entry as a reader of its keys. It stands for Boot's other beans in the entry's
 * packages, which hold the properties but do not use those keys.
 *
 * @param entry the entry
 * @param clients the names of its clients
 * @param enabled whether it is on
 * @param beanFactory the bean factory
 * @param firstValues the values that chose the clients' definitions
 */
record ClientKeyApplier(ClientEntry entry, List<String> clients, boolean enabled,
		ConfigurableListableBeanFactory beanFactory, Supplier<EffectiveValues> firstValues) implements KeyApplier {

	@Override
	public String name() {
		return this.entry.name();
	}

	@Override
	public boolean applies(KeyId id) {
		return this.entry.keys().stream().map(KeyId::of).anyMatch(id::isAtOrUnder);
	}

	@Override
	public boolean standsForLibraries() {
		return false;
	}

	/**
	 * A client that cannot move on is a reader of its own, and stays one.
	 */
	@Override
	public boolean updates(String beanName) {
		return !(this.enabled && this.clients.contains(beanName)) && this.entry.owns(this.beanFactory, beanName);
	}

	@Override
	public @Nullable String hintToEnable() {
		return this.enabled ? null : this.entry.apply().hintToEnable();
	}

	@Override
	public @Nullable HeldValue held(EffectiveValues values) {
		return fits(values) ? null : HeldValue.of("is of another kind than Boot would choose now", this.firstValues);
	}

	/**
	 * Return whether Boot would choose the same bean definitions for other values.
	 */
	boolean fits(EffectiveValues values) {
		return choiceIn(values).equals(choiceIn(this.firstValues.get()));
	}

	private String choiceIn(EffectiveValues values) {
		for (String key : this.entry.choosingKeys()) {
			EffectiveValue value = values.get(KeyId.of(key));
			if (value != null && StringUtils.hasText(value.text())) {
				return key;
			}
		}
		return "";
	}

}
