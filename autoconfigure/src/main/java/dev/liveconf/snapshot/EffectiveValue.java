package dev.liveconf.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import dev.liveconf.binding.KeyTarget;
import dev.liveconf.secret.SecretPolicy;
import org.jspecify.annotations.Nullable;

/**
 * One key, whatever its spellings: the entry that wins, and those that it overrides.
 */
public final class EffectiveValue {

	private final Entry winner;

	private final int order;

	private List<Entry> overridden = List.of();

	private @Nullable Resolution resolution;

	private boolean secret;

	EffectiveValue(Entry winner, int order) {
		this.winner = winner;
		this.order = order;
	}

	void addOverridden(Entry entry) {
		List<Entry> overridden = new ArrayList<>(this.overridden);
		overridden.add(entry);
		this.overridden = List.copyOf(overridden);
	}

	void setResolution(Resolution resolution) {
		this.resolution = resolution;
	}

	void markSecret() {
		this.secret = true;
	}

	public String id() {
		return this.winner.id();
	}

	/**
	 * Return the key as a type spells it or, failing that, as a file does.
	 */
	public String name() {
		if (this.winner.isVariable() && this.winner.targets().isEmpty()) {
			for (Entry entry : this.overridden) {
				if (!entry.isVariable()) {
					return entry.displayName();
				}
			}
		}
		return this.winner.displayName();
	}

	public Entry winner() {
		return this.winner;
	}

	/**
	 * Return the entries that lose, highest first.
	 */
	public List<Entry> overridden() {
		return this.overridden;
	}

	public List<KeyTarget> targets() {
		return this.winner.targets();
	}

	/**
	 * Return the value with its placeholders resolved. It may be a secret.
	 */
	public String text() {
		return (this.resolution != null) ? this.resolution.text() : this.winner.text();
	}

	/**
	 * Return the value as it may be shown.
	 */
	public String shown() {
		return this.secret ? SecretPolicy.MASK : text();
	}

	/**
	 * Return how the placeholders resolved, or {@code null} if there are none.
	 */
	public @Nullable Resolution resolution() {
		return this.resolution;
	}

	/**
	 * Return the keys that this value is built from.
	 */
	public List<String> dependencies() {
		List<String> references = this.winner.references();
		if (this.resolution == null) {
			return references;
		}
		return references.isEmpty() ? this.resolution.keys()
				: Stream.concat(references.stream(), this.resolution.keys().stream()).toList();
	}

	public boolean isSecret() {
		return this.secret;
	}

	/**
	 * Return the position at which the binder meets this key.
	 */
	int order() {
		return this.order;
	}

}
