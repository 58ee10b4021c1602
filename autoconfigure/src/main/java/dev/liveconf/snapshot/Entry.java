package dev.liveconf.snapshot;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

import dev.liveconf.Secret;
import dev.liveconf.binding.KeyTarget;
import dev.liveconf.binding.PropertiesTypes;
import dev.liveconf.binding.Shape;
import dev.liveconf.secret.SecretPolicy;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Derived;
import dev.liveconf.source.KeyNames;
import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Where;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/**
 * One key in one property source, whether or not it wins.
 */
public final class Entry {

	private static final String LOG_LEVELS = "logging.level.";

	private static final Pattern DOTTED_KEY = Pattern.compile("\\[([a-z0-9]+(?:\\.[a-z0-9]+)++)]");

	private final PropertySource<?> source;

	private final String written;

	private final String spelling;

	private final Object value;

	private final String text;

	private final String id;

	private final String canonicalName;

	private final List<KeyTarget> targets;

	private final @Nullable String listId;

	private final @Nullable Origin origin;

	private final boolean holdsCredentials;

	private volatile @Nullable Verdict verdict;

	/**
	 * Create an entry.
	 * @param source the source
	 * @param written the key as the source has it
	 * @param spelling the key as a property name, which differs for a variable
	 * @param value the value, with its placeholders
	 * @param types the types that may take it
	 */
	Entry(PropertySource<?> source, String written, String spelling, Object value, PropertiesTypes types) {
		this.source = source;
		this.written = written;
		this.spelling = spelling;
		this.value = value;
		this.text = textOf(value);
		this.origin = OriginLookup.getOrigin(source, written);
		this.holdsCredentials = SecretPolicy.holdsCredentials(this.text);
		ConfigurationPropertyName name = KeyNames.parse(spelling);
		String id = KeyNames.id(name);
		this.targets = types.targets(name, id);
		// In a map of simple values, [a.b] and a.b are one key.
		boolean inMap = id.startsWith(LOG_LEVELS) || (!this.targets.isEmpty() && this.targets.get(0).isMapValue()
				&& this.targets.get(0).shape().kind() == Shape.Kind.VALUE);
		this.id = (inMap && id.indexOf('[') >= 0) ? DOTTED_KEY.matcher(id).replaceAll("$1") : id;
		this.canonicalName = Fingerprints.canonicalName(this.id);
		this.listId = findList(name);
	}

	private @Nullable String findList(ConfigurationPropertyName name) {
		List<KeyPath> steps = this.targets.isEmpty() ? null : this.targets.get(0).path().steps();
		for (int i = 1; i < name.getNumberOfElements(); i++) {
			if ((steps != null) ? steps.get(i).endsInIndex() : name.isNumericIndex(i)) {
				return KeyNames.id(name.chop(i));
			}
		}
		return null;
	}

	private static String textOf(Object value) {
		if (value instanceof Secret secret) {
			return secret.reveal();
		}
		String text = value.getClass().isArray()
				? StringUtils.arrayToCommaDelimitedString(ObjectUtils.toObjectArray(value)) : value.toString();
		if (value instanceof InputStreamSource binary && text.indexOf('\uFFFD') >= 0) {
			try (InputStream in = binary.getInputStream()) {
				return "base64:" + Base64.getEncoder().encodeToString(in.readAllBytes());
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}
		return text;
	}

	public PropertySource<?> source() {
		return this.source;
	}

	public String written() {
		return this.written;
	}

	public ConfigurationPropertyName name() {
		return KeyNames.parse(this.spelling);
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

	/**
	 * Return the value as the source has it.
	 */
	public Object value() {
		return this.value;
	}

	/**
	 * Return the value's text, with its placeholders.
	 */
	public String text() {
		return this.text;
	}

	public String id() {
		return this.id;
	}

	String canonicalName() {
		return this.canonicalName;
	}

	public List<KeyTarget> targets() {
		return this.targets;
	}

	/**
	 * Return the id of the outermost list that this entry is part of.
	 */
	public @Nullable String listId() {
		return this.listId;
	}

	public boolean isVariable() {
		return this.source instanceof SystemEnvironmentPropertySource;
	}

	boolean hasPlaceholders() {
		return this.value instanceof String && this.text.contains("${");
	}

	List<String> references() {
		return (this.origin instanceof Derived.DerivedOrigin derived) ? derived.references() : List.of();
	}

	public Where where() {
		return Where.of(this.source, this.written);
	}

	/**
	 * Return whether the key, its type or its file says that any value here is secret.
	 */
	boolean isSecretPlace(SecretPolicy policy) {
		Verdict verdict = this.verdict;
		if (verdict == null || !verdict.policy().equals(policy)) {
			ConfigFile file = ConfigFile.of(this.origin);
			verdict = new Verdict(policy, this.value instanceof Secret || (file != null && file.options().secret())
					|| holdsSecrets(this.targets) || policy.isSecretKey(this.id));
			this.verdict = verdict;
		}
		return verdict.secret();
	}

	public boolean isSecret(SecretPolicy policy) {
		return this.holdsCredentials || isSecretPlace(policy);
	}

	static boolean holdsSecrets(List<KeyTarget> targets) {
		for (KeyTarget target : targets) {
			if (target.shape().holdsSecrets()) {
				return true;
			}
		}
		return false;
	}

	/**
	 * The last answer, kept because entries outlive generations.
	 */
	private record Verdict(SecretPolicy policy, boolean secret) {

	}

}
