package dev.liveconf.model.values;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.TypeShape;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/**
 * A key with its id and the parts of the properties types that take it. Working those out
 * is costly, so a reload reuses them for the keys that a file still has.
 */
final class TypedKey {

	private static final String LOG_LEVELS = "logging.level.";

	private static final Pattern DOTTED_KEY = Pattern.compile("\\[([a-z0-9]+(?:\\.[a-z0-9]+)++)]");

	private final String spelling;

	private final String id;

	private final String canonicalName;

	private final List<KeyTarget> targets;

	private final @Nullable String listId;

	private volatile @Nullable Verdict verdict;

	TypedKey(String spelling, PropertiesTypes types) {
		this.spelling = spelling;
		ConfigurationPropertyName name = KeyNames.parse(spelling);
		String id = KeyNames.id(name);
		this.targets = types.targets(name, id);
		// In a map of simple values, [a.b] and a.b are one key.
		boolean inMap = id.startsWith(LOG_LEVELS)
				|| (!this.targets.isEmpty() && this.targets.get(0).isSimpleMapValue());
		this.id = (inMap && id.indexOf('[') >= 0) ? DOTTED_KEY.matcher(id).replaceAll("$1") : id;
		this.canonicalName = Fingerprints.canonicalName(this.id);
		this.listId = findList(name, this.targets);
	}

	private static @Nullable String findList(ConfigurationPropertyName name, List<KeyTarget> targets) {
		List<KeyPath> steps = targets.isEmpty() ? null : targets.get(0).path().steps();
		for (int i = 1; i < name.getNumberOfElements(); i++) {
			if ((steps != null) ? steps.get(i).endsInIndex() : name.isNumericIndex(i)) {
				return KeyNames.id(name.chop(i));
			}
		}
		return null;
	}

	String spelling() {
		return this.spelling;
	}

	/**
	 * Return the key in the dashed form that Boot documents, with map keys as they are.
	 */
	String displayName() {
		if (!this.targets.isEmpty()) {
			return this.targets.get(0).path().toString();
		}
		boolean keepsCase = this.id.startsWith(LOG_LEVELS)
				|| this.spelling.equals(this.spelling.toUpperCase(Locale.ROOT));
		return keepsCase ? this.spelling : DataObjectPropertyName.toDashedForm(this.spelling).replace(".-", ".");
	}

	String id() {
		return this.id;
	}

	String canonicalName() {
		return this.canonicalName;
	}

	boolean hasDeclaredTarget() {
		for (KeyTarget target : this.targets) {
			if (target.declared()) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Return whether any type takes the key as a {@link Secret}, be it only through a
	 * subclass.
	 */
	boolean bindsToSecret() {
		for (KeyTarget target : this.targets) {
			if (target.shape().holdsSecrets()) {
				return true;
			}
		}
		return false;
	}

	/**
	 * Return whether the key is an item of a list that has no type. The binder takes that
	 * for a map, and merges it from all sources.
	 */
	boolean isInUntypedList(PropertiesTypes types) {
		if (this.targets.isEmpty() || this.targets.get(0).shape().kind() != TypeShape.Kind.OPEN) {
			return false;
		}
		return types.targets(this.targets.get(0).path().beforeFirstIndex().toString())
			.stream()
			.anyMatch((list) -> list.shape().kind() == TypeShape.Kind.OPEN);
	}

	List<KeyTarget> targets() {
		return this.targets;
	}

	@Nullable String listId() {
		return this.listId;
	}

	/**
	 * Return whether the name, or a type that takes it, makes any value secret.
	 */
	boolean isSecret(SecretPolicy policy) {
		Verdict verdict = this.verdict;
		if (verdict == null || !verdict.policy().equals(policy)) {
			verdict = new Verdict(policy,
					this.targets.stream().anyMatch((target) -> target.declared() && target.shape().holdsSecrets())
							|| policy.isSecretKey(this.id));
			this.verdict = verdict;
		}
		return verdict.secret();
	}

	private record Verdict(SecretPolicy policy, boolean secret) {

	}

}
