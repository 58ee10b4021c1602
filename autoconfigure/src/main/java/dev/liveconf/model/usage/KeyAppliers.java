package dev.liveconf.model.usage;

import java.util.List;
import java.util.function.Predicate;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.KeyReader.Route;
import dev.liveconf.model.values.EffectiveValues;

/**
 * Puts the {@link KeyApplier appliers} of a key in the place of the readers that they
 * stand for.
 */
final class KeyAppliers {

	private final List<KeyApplier> all;

	private final ApplicationCode application;

	private final EffectiveValues values;

	KeyAppliers(List<KeyApplier> all, ApplicationCode application, EffectiveValues values) {
		this.values = values;
		this.all = all;
		this.application = application;
	}

	boolean isApplied(KeyId id) {
		return this.all.stream().anyMatch((applier) -> applier.hintToEnable() == null && applier.applies(id));
	}

	/** Change the readers of a key. */
	void takeOver(KeyId id, List<KeyReader> readers) {
		for (KeyApplier applier : this.all) {
			boolean applies = applier.applies(id);
			Predicate<KeyReader> replaced = (reader) -> applies && standsFor(applier, reader);
			Predicate<KeyReader> taken = (reader) -> reader.site() != null && applier.applies(reader.site());
			String hint = applier.hintToEnable();
			if (hint != null) {
				readers.replaceAll((reader) -> replaced.or(taken).test(reader) ? reader.withHint(hint) : reader);
				continue;
			}
			HeldValue held = applier.held(this.values);
			if (held == null) {
				readers.replaceAll((reader) -> taken.test(reader) ? reader.withHeld(null) : reader);
			}
			readers.removeIf(replaced);
			if (applies) {
				readers.add(0, KeyReader.following(applier.name(), Route.PARTICIPANT, null).withHeld(held));
			}
		}
	}

	/**
	 * An applier stands for what set its thing up: properties types, libraries and
	 * start-up.
	 */
	private boolean standsFor(KeyApplier applier, KeyReader reader) {
		String bean = reader.beanName();
		boolean updated = bean != null && applier.updates(bean);
		return !reader.follows() && switch (reader.route()) {
			// Boot's binding of DataSourceProperties only served to set the pool up.
			case BINDING, STARTUP -> true;
			// So did a library's bean that took those properties. A bean of the
			// application
			// may use the key for something else.
			case INJECTION, PLACEHOLDER, LOOK_UP ->
				updated || bean == null || (applier.standsForLibraries() && !this.application.declares(bean));
			// A copied value is replaced only in a bean that the applier updates.
			case COPY -> updated;
			case CONDITION, HANDOVER, PARTICIPANT -> false;
		};
	}

}
