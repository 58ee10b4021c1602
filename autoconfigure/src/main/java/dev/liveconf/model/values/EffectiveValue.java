package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.type.KeyTarget;
import org.jspecify.annotations.Nullable;

/**
 * One key, whatever its spellings: the entry that wins, and those that it overrides.
 */
public final class EffectiveValue {

	private final SourceEntry winner;

	private final int order;

	private List<SourceEntry> overridden = List.of();

	private @Nullable ResolvedText resolved;

	private @Nullable SecretValues secrets;

	private final boolean inFingerprint;

	EffectiveValue(SourceEntry winner, int order, boolean inFingerprint) {
		this.inFingerprint = inFingerprint;
		this.winner = winner;
		this.order = order;
	}

	void addOverridden(SourceEntry entry) {
		List<SourceEntry> overridden = new ArrayList<>(this.overridden);
		overridden.add(entry);
		this.overridden = List.copyOf(overridden);
	}

	void setResolved(ResolvedText resolved) {
		this.resolved = resolved;
	}

	void setSecrets(SecretValues secrets) {
		this.secrets = secrets;
	}

	/**
	 * Return whether the definition of the fingerprint counts this key.
	 */
	public boolean isInFingerprint() {
		return this.inFingerprint;
	}

	/**
	 * Return whether the fingerprint leaves this value out. More values are hidden than
	 * that.
	 */
	boolean isSecretInFingerprint() {
		return Objects.requireNonNull(this.secrets).isSecretInFingerprint(this);
	}

	public KeyId id() {
		return this.winner.id();
	}

	/**
	 * Return whether code that asks for some keys reads this one. The items of a list are
	 * read by its name, but the keys inside them are not.
	 */
	public boolean isReadBy(Set<KeyId> askedFor) {
		KeyId parent = id().parent();
		return askedFor.contains(id()) || (parent.equals(this.winner.listId()) && askedFor.contains(parent));
	}

	/**
	 * Return the key as a type spells it or, failing that, as a file does.
	 */
	public String name() {
		if (this.winner.isVariable() && this.winner.targets().isEmpty()) {
			for (SourceEntry entry : this.overridden) {
				if (!entry.isVariable()) {
					return entry.displayName();
				}
			}
		}
		return this.winner.displayName();
	}

	public SourceEntry winner() {
		return this.winner;
	}

	/**
	 * Return the entries that lose, highest first.
	 */
	public List<SourceEntry> overridden() {
		return this.overridden;
	}

	public List<KeyTarget> targets() {
		return this.winner.targets();
	}

	/**
	 * Return the value with its placeholders resolved. It may be a secret.
	 */
	public String text() {
		return (this.resolved != null) ? this.resolved.text() : this.winner.text();
	}

	/**
	 * Return the value as it may be shown.
	 */
	public String shown() {
		return isSecret() ? SecretPolicy.MASK : text();
	}

	/**
	 * Return how the placeholders resolved, or {@code null} if there are none.
	 */
	public @Nullable ResolvedText resolved() {
		return this.resolved;
	}

	/**
	 * Return the keys that this value is built from.
	 */
	public List<String> dependencies() {
		List<String> references = this.winner.references();
		if (this.resolved == null) {
			return references;
		}
		return references.isEmpty() ? this.resolved.keys()
				: Stream.concat(references.stream(), this.resolved.keys().stream()).toList();
	}

	public boolean isSecret() {
		return Objects.requireNonNull(this.secrets).of(this) != null;
	}

	/**
	 * Return the position at which the binder meets this key.
	 */
	int order() {
		return this.order;
	}

	/**
	 * Return whether only {@code @PropertySource} declares this key. Such files are often
	 * shared, so their keys are not checked.
	 */
	public boolean isOnlyInAnnotatedSource() {
		return !this.inFingerprint && targets().isEmpty();
	}

}
