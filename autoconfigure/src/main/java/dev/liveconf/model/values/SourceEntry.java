package dev.liveconf.model.values;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.load.document.ParsedFileResource;
import dev.liveconf.load.document.SubstitutedValue;
import dev.liveconf.load.source.ConfigFileResource;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ConfigTrees;
import dev.liveconf.load.source.HiddenOrigin;
import dev.liveconf.model.type.KeyTarget;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.env.ConfigTreePropertySource;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.InputStreamSource;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/**
 * One key and its value in one property source, whether or not it wins. The value is
 * fetched when it is first needed. Any thread may read an entry.
 */
public final class SourceEntry {

	private final PropertySource<?> source;

	private final String written;

	private final TypedKey key;

	private @Nullable Content content;

	/**
	 * Create an entry.
	 * @param source the source
	 * @param written the key as the source has it, which may be a variable's name
	 * @param key the property that it sets
	 */
	SourceEntry(PropertySource<?> source, String written, TypedKey key) {
		this.source = source;
		this.written = written;
		this.key = key;
	}

	/**
	 * Read the value when it first matters. A source may compute it, and one that nothing
	 * asks for may not be ready, as with a test container's port.
	 */
	private Content content() {
		Content content = this.content;
		if (content == null) {
			content = read();
			this.content = content;
		}
		return content;
	}

	private Content read() {
		Path file = ConfigTrees.fileOf(this.source, this.written);
		if (file != null && ConfigTrees.isLarge(file)) {
			LargeValue large = new LargeValue(file);
			return new Content(large, large.summary(), List.of(), large.holdsCredentials(), null, null);
		}
		Object value = readable(this.source.getProperty(this.written));
		String text = (value != null) ? textOf(value) : "";
		Origin origin = OriginLookup.getOrigin(this.source, this.written);
		ConfigFileResource resource = ConfigFileResource.of(origin);
		HiddenOrigin.Kind hidden = (origin instanceof HiddenOrigin known) ? known.kind() : null;
		List<String> references = (origin instanceof SubstitutedValue.SubstitutedOrigin known)
				? known.substituted().references() : List.of();
		Secrecy declared = null;
		if (value instanceof Secret || hidden == HiddenOrigin.Kind.SECRET) {
			declared = Secrecy.TYPE;
		}
		else if (resource != null && resource.configFile().options().secret()) {
			declared = Secrecy.IMPORT;
		}
		return new Content(value, text, references, SecretPolicy.holdsSecrets(text, SecretScope.FINGERPRINT), declared,
				hidden);
	}

	/**
	 * A config tree may hold files that this process cannot read, and never asks for.
	 */
	private static @Nullable Object readable(@Nullable Object value) {
		try {
			if (value instanceof ConfigTreePropertySource.Value file) {
				file.getInputStream().close();
			}
			return value;
		}
		catch (IOException | IllegalStateException ex) {
			return null;
		}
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
		return KeyNames.parse(this.key.spelling());
	}

	TypedKey key() {
		return this.key;
	}

	String displayName() {
		return this.key.displayName();
	}

	/**
	 * Return the value as the source has it.
	 */
	public @Nullable Object value() {
		return content().value();
	}

	/**
	 * Return the value's text, with its placeholders.
	 */
	public String text() {
		return content().text();
	}

	public KeyId id() {
		return this.key.id();
	}

	KeyId canonicalId() {
		return this.key.canonicalId();
	}

	public List<KeyTarget> targets() {
		return this.key.targets();
	}

	/**
	 * Return the id of the outermost list that this entry is part of.
	 */
	public @Nullable KeyId listId() {
		return this.key.listId();
	}

	public boolean isVariable() {
		return this.source instanceof SystemEnvironmentPropertySource;
	}

	boolean hasPlaceholders() {
		return value() instanceof String text && text.contains("${");
	}

	List<String> references() {
		return content().references();
	}

	public ConfigOrigin origin() {
		return ConfigOrigin.of(this.source, this.written);
	}

	/**
	 * Return the file that this entry is written in, if liveconf parsed it.
	 */
	public @Nullable ParsedFileResource resource() {
		return (ConfigFileResource
			.of(OriginLookup.getOrigin(this.source, this.written)) instanceof ParsedFileResource parsed) ? parsed
					: null;
	}

	/**
	 * Return why the key, its type or its file says that any value here is secret.
	 */
	@Nullable Secrecy keySecrecy(SecretPolicy policy, SecretScope scope) {
		Secrecy secrecy = (content().declared() != null) ? content().declared() : this.key.secrecy(policy, scope);
		// The underscores of a variable may be dashes, and not dots.
		boolean asVariable = secrecy == null && scope == SecretScope.OUTPUT && isVariable()
				&& !policy.except().matches(id()) && SecretPolicy.isSecretName(this.written, id(), scope);
		return asVariable ? Secrecy.NAME : secrecy;
	}

	/**
	 * Return whether this is in a list that was meant to go on from a lower source's.
	 */
	public boolean isAppended() {
		return !references().isEmpty()
				&& OriginLookup.getOrigin(this.source,
						this.written) instanceof SubstitutedValue.SubstitutedOrigin origin
				&& origin.substituted().appended();
	}

	public boolean isUndecryptable() {
		return content().hidden() == HiddenOrigin.Kind.UNDECRYPTABLE;
	}

	/**
	 * Return why this value is secret under any key.
	 */
	@Nullable Secrecy valueSecrecy(SecretScope scope) {
		if (scope == SecretScope.FINGERPRINT) {
			return content().holdsCredentials() ? Secrecy.CONTENT : null;
		}
		if (content().hidden() != null) {
			return Secrecy.ENCRYPTED;
		}
		if (content().holdsCredentials()) {
			return Secrecy.CONTENT;
		}
		return SecretPolicy.holdsSecrets(text(), scope) ? Secrecy.SHAPE : null;
	}

	private record Content(@Nullable Object value, String text, List<String> references, boolean holdsCredentials,
			@Nullable Secrecy declared, HiddenOrigin.@Nullable Kind hidden) {

	}

}
