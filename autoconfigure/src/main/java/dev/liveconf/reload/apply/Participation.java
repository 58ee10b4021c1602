package dev.liveconf.reload.apply;

import java.util.List;
import java.util.Set;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.HeldValue;
import dev.liveconf.model.usage.KeyFollower;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ReloadParticipant} with its keys at one moment.
 *
 * @param name its name as a reader
 * @param participant the participant
 * @param ids the ids of its keys
 * @param beans the application's beans that it keeps up to date
 * @param hintToEnable how to turn it on, if it is off
 * @param stuckAt the values that it applied last, if it has failed since
 */
record Participation(String name, ReloadParticipant participant, List<KeyId> ids, Set<String> beans,
		@Nullable String hintToEnable, @Nullable EffectiveValues stuckAt) implements KeyFollower {

	static Participation of(String name, ReloadParticipant participant, Set<String> beans,
			@Nullable String hintToEnable) {
		return new Participation(name, participant, participant.keys().stream().map(KeyId::of).toList(), beans,
				hintToEnable, null);
	}

	Participation stuckAt(@Nullable EffectiveValues values) {
		return new Participation(this.name, this.participant, this.ids, this.beans, this.hintToEnable, values);
	}

	boolean covers(KeyId id) {
		return this.ids.stream().anyMatch((key) -> id.isAtOrUnder(key));
	}

	/**
	 * Credentials that wait for a restart because of their URL get another chance when
	 * that changes.
	 */
	boolean isAffectedBy(KeyId id) {
		return covers(id) || (this.stuckAt != null && this.participant instanceof PoolCredentials credentials
				&& credentials.isUrl(id));
	}

	/**
	 * The key of a schedule is the application's own, and its other readers stay as they
	 * are.
	 */
	@Override
	public boolean applies(KeyId id) {
		return !(this.participant instanceof JobSchedules) && covers(id);
	}

	@Override
	public boolean applies(PlaceholderSite site) {
		return this.participant instanceof JobSchedules jobs && jobs.takes(site);
	}

	@Override
	public boolean updates(String beanName) {
		return this.beans.contains(beanName);
	}

	@Override
	public @Nullable HeldValue held(EffectiveValues values) {
		return (this.stuckAt != null) ? HeldValue.of("failed to apply the change", () -> this.stuckAt) : null;
	}
}
