package dev.liveconf.model.values;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Applies the {@link SecretPolicy} to a whole configuration. Each scope is worked out
 * when it is first needed, so a start that prints no value pays only for the
 * fingerprint's.
 */
public final class SecretValues {

	private static final int MAX_FORMER_OF_A_KEY = 32;

	private static final int MAX_FORMER = 1024;

	private final SourceStack stack;

	private final Map<KeyId, EffectiveValue> values;

	private final Set<KeyId> stillHidden;

	private final Supplier<SecretMarks> inFingerprint;

	private final Supplier<SecretMarks> inOutput;

	private volatile Supplier<Redactor> redactor = SingletonSupplier.of(() -> new Redactor(texts()));

	/** Secrets that edits have replaced. Those of one key are together, newest first. */
	private volatile List<Former> former = List.of();

	SecretValues(SourceStack stack, SecretPolicy policy, Map<KeyId, EffectiveValue> values, Set<KeyId> stillHidden) {
		this.stillHidden = stillHidden;
		this.stack = stack;
		this.values = values;
		this.inFingerprint = SingletonSupplier
			.of(() -> new SecretMarks(stack, policy, SecretScope.FINGERPRINT, values, Set.of()));
		this.inOutput = SingletonSupplier
			.of(() -> new SecretMarks(stack, policy, SecretScope.OUTPUT, values, stillHidden));
	}

	/**
	 * Return why a value is hidden, if it is.
	 */
	public @Nullable Secrecy of(EffectiveValue value) {
		return this.inOutput.get().of(value);
	}

	/**
	 * Return the ids that must stay hidden while the files are not read again.
	 * @param goingBack whether the next values may have an earlier policy
	 */
	public Set<KeyId> toKeepHidden(boolean goingBack) {
		Set<KeyId> ids = new HashSet<>(this.stillHidden);
		this.values.values()
			.stream()
			.filter((value) -> goingBack && value.isSecret())
			.forEach((value) -> ids.add(value.id()));
		return ids;
	}

	boolean isSecretInFingerprint(EffectiveValue value) {
		return this.inFingerprint.get().of(value) != null;
	}

	/**
	 * Return whether a file's own fingerprint counts a value only as present.
	 */
	public boolean isSecretInFingerprint(String key, String text) {
		return this.inFingerprint.get().isSecret(key, text);
	}

	/**
	 * Return whether a key is secret, or would be if it had a value.
	 */
	public boolean isSecretKey(String key) {
		return this.inOutput.get().ofKey(key) != null;
	}

	/**
	 * Return whether a value, as it is written, must be hidden.
	 */
	public boolean isSecret(String key, String text) {
		return this.inOutput.get().isSecret(key, text);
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
		List<String> texts = new ArrayList<>(this.inOutput.get().referenced());
		this.former.forEach((each) -> texts.add(each.text()));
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

	/**
	 * Go on hiding the secrets of a configuration that this one replaces. An instance
	 * that was built from it may still quote them in an exception. Each key keeps its
	 * latest and its first, which a singleton may hold for good.
	 * @param replaced the secrets of that configuration
	 */
	public void inherit(SecretValues replaced) {
		Stream<Former> gone = replaced.values.values()
			.stream()
			.filter((value) -> !hasSameText(value) && value.isSecret())
			.map((value) -> new Former(value.id(), value.text()));
		Map<KeyId, List<Former>> byKey = Stream.concat(gone, replaced.former.stream())
			.collect(Collectors.groupingBy(Former::id, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
		int share = MAX_FORMER / Math.max(1, byKey.size());
		int latest = Math.max(1, Math.min(MAX_FORMER_OF_A_KEY, share - 1));
		for (List<Former> ofKey : byKey.values()) {
			if (ofKey.size() > latest + 1) {
				ofKey.subList(latest, ofKey.size() - 1).clear();
			}
		}
		this.former = byKey.values().stream().flatMap(List::stream).limit(MAX_FORMER).toList();
		this.redactor = SingletonSupplier.of(() -> new Redactor(texts()));
	}

	private boolean hasSameText(EffectiveValue other) {
		EffectiveValue value = this.values.get(other.id());
		return value != null && value.text().equals(other.text());
	}

	private record Former(KeyId id, String text) {
	}

}
