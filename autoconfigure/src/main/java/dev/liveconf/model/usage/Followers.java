package dev.liveconf.model.usage;

import java.util.List;
import java.util.function.Predicate;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.values.EffectiveValues;

/**
 * Puts the {@link KeyFollower followers} of a key in the place of the readers that they
 * stand for.
 */
final class Followers {

	private final List<KeyFollower> all;

	private final ApplicationCode application;

	Followers(List<KeyFollower> all, ApplicationCode application) {
		this.all = all;
		this.application = application;
	}

	boolean isFollowed(KeyId id) {
		return this.all.stream().anyMatch((follower) -> follower.hintToEnable() == null && follower.applies(id));
	}

	/**
	 * Change the readings of a key.
	 */
	void takeOver(KeyId id, List<Reading> readings) {
		for (KeyFollower follower : this.all) {
			String hintToEnable = follower.hintToEnable();
			boolean applies = follower.applies(id);
			Predicate<Reading> replaced = (reading) -> applies && isReplaceable(reading, follower);
			Predicate<Reading> taken = (reading) -> reading.site() != null && follower.applies(reading.site());
			if (hintToEnable != null) {
				readings.replaceAll((reading) -> replaced.or(taken).test(reading)
						? reading.with(new KeyReader(reading.reader().name(), false, hintToEnable)) : reading);
			}
			else {
				readings.replaceAll((reading) -> (taken.test(reading) && follower.stuckAt() == null)
						? reading.with(KeyReader.following(reading.reader().name())) : reading);
				readings.removeIf(replaced);
				if (applies) {
					readings.add(0, readingOf(follower));
				}
			}
		}
	}

	private static Reading readingOf(KeyFollower follower) {
		EffectiveValues stuck = follower.stuckAt();
		return (stuck == null) ? Reading.following(follower.name(), null)
				: new Reading(new KeyReader(follower.name(), false, "It failed to apply the change."), null, null, null,
						new Reading.Holds(stuck));
	}

	private boolean isReplaceable(Reading reading, KeyFollower follower) {
		String bean = reading.beanName();
		return !reading.reader().follows() && !(reading.meaning() instanceof Reading.Holds)
				&& (bean == null || !this.application.declares(bean) || follower.updates(bean));
	}

}
