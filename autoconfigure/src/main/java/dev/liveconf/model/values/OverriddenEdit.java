package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.liveconf.load.source.ConfigOrigin;
import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;

/**
 * A value that was edited in vain, because another source wins its key.
 *
 * @param name the key
 * @param origin where the edited value is
 * @param winner where the value in force is
 */
public record OverriddenEdit(String name, ConfigOrigin origin, ConfigOrigin winner) {

	/**
	 * Return the values that one configuration has anew, and that lose all the same.
	 */
	public static List<OverriddenEdit> between(EffectiveValues before, EffectiveValues after) {
		List<OverriddenEdit> edits = new ArrayList<>();
		for (IndexedSource source : after.stack().sources()) {
			if (!source.declares() || before.stack().sources().contains(source)) {
				continue;
			}
			for (SourceEntry entry : source.entries()) {
				EffectiveValue winning = winningValue(entry, after);
				if (winning != null && winning.winner().source() != entry.source()
						&& ConfigDifference.isSame(winning, before.get(winning.id())) && isNew(entry, before)) {
					edits.add(new OverriddenEdit(entry.displayName(), entry.origin(), winning.winner().origin()));
				}
			}
		}
		return edits;
	}

	/**
	 * A list is replaced as a whole, so an item may lose to a list that is shorter.
	 */
	private static @Nullable EffectiveValue winningValue(SourceEntry entry, EffectiveValues values) {
		EffectiveValue value = values.get(entry.id());
		if (value != null) {
			return value;
		}
		return CollectionUtils.firstElement(values.under(Objects.requireNonNullElse(entry.listId(), entry.id())));
	}

	private static boolean isNew(SourceEntry entry, EffectiveValues before) {
		for (IndexedSource source : before.stack().sources()) {
			SourceEntry former = source.get(entry.id());
			if (former != null && former.text().equals(entry.text())
					&& former.origin().label().equals(entry.origin().label())) {
				return false;
			}
		}
		return true;
	}

}
