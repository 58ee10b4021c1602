package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;

import org.springframework.util.function.SingletonSupplier;

/**
 * Applies the {@link SecretPolicy} to a whole configuration, following placeholders both
 * ways: what is built from a secret is secret, and so is what a secret key is built from.
 */
public final class SecretValues {

	private final SourceStack stack;

	private final SecretPolicy policy;

	private final Map<String, EffectiveValue> values;

	private final List<String> referenced = new ArrayList<>();

	private final Supplier<Redactor> redactor = SingletonSupplier.of(() -> new Redactor(texts()));

	/**
	 * The first pass follows the frozen rules of the fingerprint. A second one may hide
	 * more.
	 */
	private boolean fingerprintSettled;

	SecretValues(SourceStack stack, SecretPolicy policy, Map<String, EffectiveValue> values) {
		this.stack = stack;
		this.policy = policy;
		this.values = values;
		mark(values.values().stream().filter(EffectiveValue::isInFingerprint).toList());
		this.fingerprintSettled = true;
		for (EffectiveValue value : values.values()) {
			if (!value.isInFingerprint() || (!value.isSecret() && value.winner().isHidden())) {
				mark(values.values());
				break;
			}
		}
	}

	private void mark(Collection<EffectiveValue> values) {
		List<EffectiveValue> built = new ArrayList<>();
		for (EffectiveValue value : values) {
			boolean secretKey = isSecretWhateverItsValue(value);
			if (secretKey || isSecret(value.winner())
					|| (value.resolved() != null && SecretPolicy.holdsCredentials(value.text()))) {
				markSecret(value);
			}
			if (secretKey) {
				value.dependencies().forEach(this::markReferenced);
			}
			if (!value.dependencies().isEmpty()) {
				built.add(value);
			}
		}
		spread(built);
	}

	private boolean isSecret(SourceEntry entry) {
		return entry.isSecret(this.policy) || (this.fingerprintSettled && entry.isHidden());
	}

	private void markSecret(EffectiveValue value) {
		value.markSecret(!this.fingerprintSettled);
	}

	private boolean isSecretWhateverItsValue(EffectiveValue value) {
		for (SourceEntry entry : value.overridden()) {
			if (entry.isSecretWhateverItsValue(this.policy)) {
				return true;
			}
		}
		return value.winner().isSecretWhateverItsValue(this.policy);
	}

	private void markReferenced(String key) {
		SourceEntry entry = this.stack.find(key);
		if (entry != null) {
			this.referenced.add(entry.text());
			EffectiveValue value = this.values.get(entry.id());
			if (value != null) {
				markSecret(value);
			}
		}
	}

	private void spread(List<EffectiveValue> built) {
		boolean spreading = true;
		while (spreading) {
			spreading = built.removeIf((value) -> {
				if (!value.isSecret() && value.dependencies().stream().anyMatch(this::isSecretKey)) {
					markSecret(value);
				}
				return value.isSecret();
			});
		}
	}

	/**
	 * Return whether a key is secret, or would be if it had a value.
	 */
	public boolean isSecretKey(String key) {
		SourceEntry entry = this.stack.find(key);
		EffectiveValue value = (entry != null) ? this.values.get(entry.id()) : null;
		if ((value != null && value.isSecret()) || (entry != null && isSecret(entry))) {
			return true;
		}
		return new TypedKey(key, this.stack.types()).isSecret(this.policy)
				|| (key.indexOf('_') > 0 && this.policy.isSecretKey(KeyNames.id(KeyNames.ofVariable(key).toString())));
	}

	/**
	 * Return whether a value, as it is written, must be hidden.
	 */
	public boolean isSecret(String key, String text) {
		return isSecretKey(key) || SecretPolicy.holdsCredentials(text)
				|| (text.contains("${") && this.stack.resolve(text).keys().stream().anyMatch(this::isSecretKey));
	}

	/**
	 * Return an overridden value as it may be shown.
	 */
	public String shown(EffectiveValue value, SourceEntry overridden) {
		return (value.isSecret() || isSecret(value.name(), overridden.text())) ? SecretPolicy.MASK : overridden.text();
	}

	/**
	 * Return a redactor for the secrets of this configuration.
	 */
	public Redactor redactor() {
		return this.redactor.get();
	}

	/**
	 * Return the text of every secret, winning or not.
	 */
	public List<String> texts() {
		List<String> texts = new ArrayList<>(this.referenced);
		for (EffectiveValue value : this.values.values()) {
			if (value.isSecret()) {
				texts.add(value.text());
				value.overridden().forEach((entry) -> texts.add(entry.text()));
				value.dependencies()
					.stream()
					.filter(this::isSecretKey)
					.map(this.stack::find)
					.filter(Objects::nonNull)
					.forEach((entry) -> texts.add(entry.text()));
			}
		}
		return texts;
	}

}
