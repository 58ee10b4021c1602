package dev.liveconf.model.values;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.BootKeys;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.TypeShape;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName.Form;

/**
 * A key with its id and the parts of the properties types that take it. Working those out
 * is costly, so a reload reuses them for the keys that a file still has.
 */
final class TypedKey {

	private static final Pattern DOTTED_KEY = Pattern.compile("\\[([a-z0-9]+(?:\\.[a-z0-9]+)++)]");

	private static final Pattern WORD = Pattern.compile("\\[[^]]*+]|[^.\\[]++");

	private final String spelling;

	private final KeyId id;

	private final boolean dottedMapKey;

	private final KeyId canonicalId;

	private final List<KeyTarget> targets;

	private final @Nullable KeyId listId;

	private final PropertiesTypes types;

	TypedKey(String spelling, PropertiesTypes types) {
		this.spelling = spelling;
		this.types = types;
		ConfigurationPropertyName name = KeyNames.parse(spelling);
		KeyId id = KeyId.of(name);
		this.targets = types.targets(name, id);
		// In a map of simple values, [a.b] and a.b are one key.
		boolean inMap = id.isUnder(BootKeys.LOGGING_LEVEL)
				|| (!this.targets.isEmpty() && this.targets.get(0).isSimpleMapValue());
		this.id = (inMap && id.text().indexOf('[') >= 0) ? new KeyId(DOTTED_KEY.matcher(id.text()).replaceAll("$1"))
				: id;
		this.dottedMapKey = !this.id.equals(id);
		this.canonicalId = this.id.canonical();
		this.listId = findList(name, this.targets);
	}

	private static @Nullable KeyId findList(ConfigurationPropertyName name, List<KeyTarget> targets) {
		List<KeyPath> steps = targets.isEmpty() ? null : targets.get(0).path().steps();
		for (int i = 1; i < name.getNumberOfElements(); i++) {
			if ((steps != null) ? steps.get(i).endsInIndex() : name.isNumericIndex(i)) {
				return KeyId.of(name.chop(i));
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
		boolean asWritten = this.id.isUnder(BootKeys.LOGGING_LEVEL) || this.id.isUnder(BootKeys.LOGGING_GROUP)
				|| this.spelling.equals(this.spelling.toUpperCase(Locale.ROOT));
		if (asWritten) {
			return this.spelling;
		}
		return WORD.matcher(this.spelling).replaceAll((word) -> Matcher.quoteReplacement(toDashedForm(word.group())));
	}

	/**
	 * A word in brackets or with other characters than a name has is a map's key.
	 */
	private static String toDashedForm(String word) {
		return KeyPath.isPlain(word) ? DataObjectPropertyName.toDashedForm(word) : word;
	}

	KeyId id() {
		return this.id;
	}

	KeyId canonicalId() {
		return this.canonicalId;
	}

	/**
	 * Return the other spelling of a map's key that has dots in brackets: {@code m.a.b}
	 * for {@code m[a.b]}.
	 */
	@Nullable String withoutBrackets() {
		return this.dottedMapKey ? DOTTED_KEY.matcher(displayName()).replaceAll(".$1") : null;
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
	 * Return whether the key is an item of a list that has no type. The binder takes that
	 * for a map, and merges it from all sources.
	 */
	boolean isInUntypedList() {
		if (this.targets.isEmpty() || this.targets.get(0).shape().kind() != TypeShape.Kind.OPEN) {
			return false;
		}
		return this.types.targets(this.targets.get(0).path().beforeFirstIndex().toString())
			.stream()
			.anyMatch((list) -> list.shape().kind() == TypeShape.Kind.OPEN);
	}

	List<KeyTarget> targets() {
		return this.targets;
	}

	@Nullable KeyId listId() {
		return this.listId;
	}

	/**
	 * Return why the name, or a type that takes it, makes any value secret.
	 */
	@Nullable Secrecy secrecy(SecretPolicy policy, SecretScope scope) {
		for (KeyTarget target : this.targets) {
			if (target.shape().holdsSecrets() && (scope == SecretScope.OUTPUT || target.isFullyDeclared())) {
				return Secrecy.TYPE;
			}
		}
		if (policy.except().matches(this.id)) {
			return null;
		}
		if (policy.patterns().matches(this.id)) {
			return Secrecy.PATTERN;
		}
		return hasSecretName(scope) ? Secrecy.NAME : null;
	}

	private boolean hasSecretName(SecretScope scope) {
		if (scope == SecretScope.FINGERPRINT) {
			return SecretPolicy.isSecretName(this.spelling, this.id, scope);
		}
		if (!this.targets.isEmpty()) {
			return SecretPolicy.isSecretName(displayName(), this.id, scope);
		}
		return SecretPolicy.isSecretName(this.spelling, this.id, scope) || isSlipForSecret();
	}

	private boolean isSlipForSecret() {
		ConfigurationPropertyName name = KeyNames.parse(this.spelling);
		String word = name.getLastElement(Form.UNIFORM);
		for (PropertiesType type : this.types.over(this.id)) {
			for (BindableProperty property : KeyTarget.walk(type, name).reached().shape().properties().values()) {
				String meant = KeyNames.uniform(property.name());
				if (Spelling.isSlipFor(word, meant) && (property.shape().holdsSecrets()
						|| SecretPolicy.isSecretName(property.name(), new KeyId(meant), SecretScope.OUTPUT))) {
					return true;
				}
			}
		}
		return false;
	}

}
