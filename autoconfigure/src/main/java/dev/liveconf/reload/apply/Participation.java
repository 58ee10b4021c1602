package dev.liveconf.reload.apply;

import java.util.List;
import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.HeldValue;
import dev.liveconf.model.usage.KeyApplier;
import dev.liveconf.model.usage.PlaceholderSite;
import dev.liveconf.model.values.EffectiveValues;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Participant} with its keys at one moment.
 *
 * @param id what tells it from the others
 * @param participant the participant
 * @param keys the ids of its keys
 * @param beans the application's beans that it keeps up to date
 * @param hintToEnable how to turn it on, if it is off
 * @param stuckAt the values that it applied last, if it has failed since
 */
record Participation(ParticipantId id, Participant participant, List<KeyId> keys, Set<String> beans,
		@Nullable String hintToEnable, @Nullable EffectiveValues stuckAt) implements KeyApplier {

	static Participation of(ParticipantId id, Participant participant, Set<String> beans,
			@Nullable String hintToEnable) {
		return new Participation(id, participant, participant.keys().stream().map(KeyId::of).toList(), beans,
				hintToEnable, null);
	}

	Participation stuckAt(@Nullable EffectiveValues values) {
		return new Participation(this.id, this.participant, this.keys, this.beans, this.hintToEnable, values);
	}

	private boolean covers(KeyId key) {
		return this.keys.stream().anyMatch(key::isAtOrUnder);
	}

	boolean isAffectedBy(KeyId key) {
		return covers(key) || (this.stuckAt != null && this.participant.isUnblockedBy(key));
	}

	@Override
	public String name() {
		return this.id.toString();
	}

	@Override
	public boolean applies(KeyId key) {
		return this.participant.ownsItsKeys() && covers(key);
	}

	@Override
	public boolean applies(PlaceholderSite site) {
		return this.participant.applies(site);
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
