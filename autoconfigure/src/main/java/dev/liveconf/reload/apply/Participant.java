package dev.liveconf.reload.apply;

import java.util.Set;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.PlaceholderSite;

import org.springframework.boot.context.properties.bind.Binder;

/**
 * A {@link ReloadParticipant} as a transaction sees it. The defaults are right for the
 * application's own participants, and for most of liveconf's.
 */
interface Participant extends ReloadParticipant {

	/**
	 * Return whether it stands for the other readers of its keys. If not, it follows only
	 * the annotations that it {@link #applies applies}.
	 */
	default boolean ownsItsKeys() {
		return true;
	}

	/** Return whether it puts a change of one annotation's placeholders into effect. */
	default boolean applies(PlaceholderSite site) {
		return false;
	}

	/**
	 * Return whether a change of another key than its own may let it apply what it has
	 * left for a restart.
	 */
	default boolean isUnblockedBy(KeyId id) {
		return false;
	}

	/**
	 * One of the application's beans.
	 *
	 * @param bean the bean
	 * @param keys the keys that it named last
	 */
	record OfApplication(ReloadParticipant bean, Set<String> keys) implements Participant {

		@Override
		public Runnable prepare(Binder next) {
			return this.bean.prepare(next);
		}

	}

}
