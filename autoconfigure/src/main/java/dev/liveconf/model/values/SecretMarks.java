package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

/**
 * Which values of one configuration are secret in one {@link SecretScope scope}, and why.
 * It follows placeholders both ways: what is built from a secret is secret, and so is
 * what a secret key is built from.
 * <p>
 * A {@link Secrecy reason} is certain, as with the type {@link Secret}, or a guess, as
 * with a key's name. {@code liveconf.secrets.except} overrules only a guess. The
 * constructor does all the work, and any thread may ask afterwards.
 */
final class SecretMarks {

	private final SourceStack stack;

	private final SecretPolicy policy;

	private final SecretScope scope;

	/**
	 * The ids that code reads as a {@link Secret}, without a properties type.
	 */
	private final Set<KeyId> injected = new HashSet<>();

	private final Map<KeyId, Secrecy> marks = new HashMap<>();

	private final List<String> referenced = new ArrayList<>();

	SecretMarks(SourceStack stack, SecretPolicy policy, SecretScope scope, Map<KeyId, EffectiveValue> values,
			Set<KeyId> stillHidden) {
		this.stack = stack;
		this.policy = policy;
		this.scope = scope;
		if (scope == SecretScope.OUTPUT) {
			for (String expression : stack.types().secretExpressions()) {
				stack.resolve(expression).keys().forEach((key) -> this.injected.add(idOf(key)));
			}
		}
		List<EffectiveValue> built = new ArrayList<>();
		for (EffectiveValue value : values.values()) {
			if (scope == SecretScope.OUTPUT || value.isInFingerprint()) {
				markByItself(value, values);
				if (stillHidden.contains(value.id())) {
					this.marks.putIfAbsent(value.id(), Secrecy.ROLLED_BACK);
				}
				if (!value.dependencies().isEmpty()) {
					built.add(value);
				}
			}
		}
		boolean spreading = true;
		while (spreading) {
			spreading = built.removeIf(this::markByDependencies);
		}
	}

	private KeyId idOf(String key) {
		SourceEntry entry = this.stack.find(key);
		return (entry != null) ? entry.id() : KeyId.of(key);
	}

	private void markByItself(EffectiveValue value, Map<KeyId, EffectiveValue> values) {
		Secrecy ofKey = this.injected.contains(value.id()) ? Secrecy.TYPE
				: value.winner().keySecrecy(this.policy, this.scope);
		for (SourceEntry entry : value.overridden()) {
			ofKey = (ofKey != null) ? ofKey : entry.keySecrecy(this.policy, this.scope);
		}
		mark(value.id(), ofKey);
		mark(value.id(), value.winner().valueSecrecy(this.scope));
		if (value.resolved() != null) {
			mark(value.id(), ofText(value.text()));
		}
		if (ofKey == null) {
			return;
		}
		for (String key : value.dependencies()) {
			SourceEntry entry = this.stack.find(key);
			if (entry != null && !this.policy.except().matches(entry.id())) {
				this.referenced.add(entry.text());
				mark(entry.id(), values.containsKey(entry.id()) ? Secrecy.partOf(value.name()) : null);
			}
		}
	}

	private @Nullable Secrecy ofText(String text) {
		if (!SecretPolicy.holdsSecrets(text, this.scope)) {
			return null;
		}
		return SecretPolicy.holdsSecrets(text, SecretScope.FINGERPRINT) ? Secrecy.CONTENT : Secrecy.SHAPE;
	}

	private boolean markByDependencies(EffectiveValue value) {
		for (String key : value.dependencies()) {
			Secrecy secrecy = ofKey(key);
			if (secrecy != null && !this.marks.containsKey(value.id())) {
				mark(value.id(), Secrecy.builtFrom(key, secrecy, this.stack.find(key) != null));
			}
		}
		return this.marks.containsKey(value.id());
	}

	private void mark(KeyId id, @Nullable Secrecy secrecy) {
		if (secrecy != null && (secrecy.certain() || !this.policy.except().matches(id))) {
			this.marks.merge(id, secrecy, (first, next) -> (first.certain() || !next.certain()) ? first : next);
		}
	}

	@Nullable Secrecy of(EffectiveValue value) {
		return this.marks.get(value.id());
	}

	/**
	 * Return why a key is secret, or would be if it had a value.
	 */
	@Nullable Secrecy ofKey(String key) {
		SourceEntry entry = this.stack.find(key);
		Secrecy found = null;
		if (entry != null) {
			found = this.marks.get(entry.id());
			found = (found != null) ? found : entry.valueSecrecy(this.scope);
			found = (found != null) ? found : entry.keySecrecy(this.policy, this.scope);
		}
		if (found == null) {
			found = this.injected.contains(idOf(key)) ? Secrecy.TYPE : ofName(key);
		}
		boolean excepted = this.policy.except().matches(KeyId.of(key))
				|| (entry != null && this.policy.except().matches(entry.id()));
		return (found != null && (found.certain() || !excepted)) ? found : null;
	}

	private @Nullable Secrecy ofName(String key) {
		Secrecy found = new TypedKey(key, this.stack.types()).secrecy(this.policy, this.scope);
		return (found == null && key.indexOf('_') > 0)
				? new TypedKey(KeyNames.ofVariable(key).toString(), PropertiesTypes.NONE).secrecy(this.policy,
						this.scope)
				: found;
	}

	/**
	 * Return whether a value, as it is written, is secret.
	 */
	boolean isSecret(String key, String text) {
		List<@Nullable Secrecy> reasons = new ArrayList<>(Arrays.asList(ofKey(key), ofText(text)));
		for (String other : this.stack.resolve(text).keys()) {
			Secrecy secrecy = ofKey(other);
			reasons.add((secrecy != null) ? Secrecy.builtFrom(other, secrecy, this.stack.find(other) != null) : null);
		}
		return reasons.stream()
			.anyMatch((secrecy) -> secrecy != null
					&& (secrecy.certain() || !this.policy.except().matches(KeyId.of(key))));
	}

	/**
	 * Return the texts that secret keys are built from.
	 */
	List<String> referenced() {
		return this.referenced;
	}

}
