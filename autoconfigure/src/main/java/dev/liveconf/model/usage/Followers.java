package dev.liveconf.model.usage;

import java.util.List;
import java.util.function.Predicate;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.KeyReader.Route;
import dev.liveconf.model.values.EffectiveValues;

/**
 * Puts the {@link KeyFollower followers} of a key in the place of the readers that they
 * stand for.
 */
final class Followers {

	private final List<KeyFollower> all;

	private final ApplicationCode application;

	private final EffectiveValues values;

	Followers(List<KeyFollower> all, ApplicationCode application, EffectiveValues values) {
		this.values = values;
		this.all = all;
		this.application = application;
	}

	boolean isFollowed(KeyId id) {
		return this.all.stream().anyMatch((follower) -> follower.hintToEnable() == null && follower.applies(id));
	}

	/** Change the readers of a key. */
	void takeOver(KeyId id, List<KeyReader> readers) {
		for (KeyFollower follower : this.all) {
			boolean applies = follower.applies(id);
			Predicate<KeyReader> replaced = (reader) -> applies && standsFor(follower, reader);
			Predicate<KeyReader> taken = (reader) -> reader.site() != null && follower.applies(reader.site());
			String hint = follower.hintToEnable();
			if (hint != null) {
				readers.replaceAll((reader) -> replaced.or(taken).test(reader) ? reader.withHint(hint) : reader);
				continue;
			}
			HeldValue held = follower.held(this.values);
			if (held == null) {
				readers.replaceAll((reader) -> taken.test(reader) ? reader.withHeld(null) : reader);
			}
			readers.removeIf(replaced);
			if (applies) {
				readers.add(0, KeyReader.following(follower.name(), Route.PARTICIPANT, null).withHeld(held));
			}
		}
	}

	/**
	 * A follower stands for what set its thing up: properties types, libraries and
	 * start-up.
	 */
	private boolean standsFor(KeyFollower follower, KeyReader reader) {
		String bean = reader.beanName();
		boolean updated = bean != null && follower.updates(bean);
		return !reader.follows() && switch (reader.route()) {
			case BINDING, STARTUP -> true;
			case INJECTION, PLACEHOLDER, LOOK_UP ->
				updated || bean == null || (follower.standsForLibraries() && !this.application.declares(bean));
			case COPY -> updated;
			case CONDITION, HANDOVER, PARTICIPANT -> false;
		};
	}

}
