package dev.liveconf.model.values;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

import dev.liveconf.Secret;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.text.Sha256;
import dev.liveconf.core.text.WrittenNumber;
import org.jspecify.annotations.Nullable;

/**
 * Computes fingerprints. Users store them, so this is a format: any change to the result
 * needs a new version. {@code docs/fingerprints.md} defines it.
 */
public final class Fingerprints {

	/**
	 * It exists to differ between instances.
	 */
	private static final KeyId INSTANCE_ID = KeyId.of("liveconf.rollout.id");

	private static final String HMAC = "HmacSHA256";

	private static final int SECRET = -1;

	private static final int SHORT_DIGITS = 8;

	private final List<Item> items = new ArrayList<>();

	private final @Nullable Secret key;

	public Fingerprints(@Nullable Secret key) {
		this.key = key;
	}

	static String of(List<EffectiveValue> values, ConfigPolicy policy, SourceStack stack) {
		Fingerprints fingerprint = new Fingerprints(policy.fingerprintKey());
		for (EffectiveValue value : values) {
			if (value.isInFingerprint() && !policy.unfingerprinted().matches(value.id())
					&& !value.id().equals(INSTANCE_ID)) {
				fingerprint.add("", value.winner().canonicalId().text(), textOf(value, stack),
						policy.fingerprintKey() == null && value.isSecretInFingerprint(),
						(value.winner().value() instanceof LargeValue large) ? large : null);
			}
		}
		return fingerprint.compute();
	}

	private static String textOf(EffectiveValue value, SourceStack stack) {
		if (value.winner().value() instanceof WrittenNumber number) {
			return WrittenNumber.plain(number).toString();
		}
		return (value.resolved() != null) ? stack.resolveWithPlainNumbers(value.winner().text()) : value.text();
	}

	/**
	 * Add a value.
	 * @param condition the branch of a file that it is in, or nothing
	 * @param canonicalName the key's canonical name
	 * @param value the value
	 * @param secret whether it is secret
	 */
	public void add(String condition, String canonicalName, String value, boolean secret) {
		add(condition, canonicalName, value, secret, null);
	}

	private void add(String condition, String canonicalName, String value, boolean secret, @Nullable LargeValue large) {
		// These keys say where the settings are, not what they are.
		if (!canonicalName.startsWith("spring.config.")) {
			String name = condition.isEmpty() ? canonicalName : condition + canonicalName;
			this.items.add((secret && this.key == null) ? new Item(name, null, null) : new Item(name, value, large));
		}
	}

	public String compute() {
		this.items.sort(
				Comparator.comparing(Item::name).thenComparing(Item::value, Comparator.nullsFirst(String::compareTo)));
		if (this.key == null) {
			MessageDigest digest = Sha256.newDigest();
			writeItems(digest::update);
			return "v1:" + HexFormat.of().formatHex(digest.digest());
		}
		Mac mac = hmac(this.key);
		writeItems(mac::update);
		return "v1k:" + HexFormat.of().formatHex(mac.doFinal());
	}

	private void writeItems(Consumer<byte[]> out) {
		for (Item item : this.items) {
			write(item.name(), out);
			LargeValue large = item.large();
			if (large != null) {
				writeLength((int) large.length(), out);
				large.forEachPiece((piece) -> out.accept(piece.getBytes(StandardCharsets.UTF_8)));
			}
			else {
				write(item.value(), out);
			}
		}
	}

	private static void write(@Nullable String text, Consumer<byte[]> out) {
		byte[] bytes = (text != null) ? text.getBytes(StandardCharsets.UTF_8) : new byte[0];
		writeLength((text != null) ? bytes.length : SECRET, out);
		out.accept(bytes);
	}

	private static void writeLength(int length, Consumer<byte[]> out) {
		out.accept(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
	}

	private static Mac hmac(Secret key) {
		try {
			Mac mac = Mac.getInstance(HMAC);
			mac.init(new SecretKeySpec(key.reveal().getBytes(StandardCharsets.UTF_8), HMAC));
			return mac;
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException("Every Java runtime has " + HMAC, ex);
		}
	}

	/**
	 * Return a fingerprint's version and first digits.
	 */
	public static String abbreviate(String fingerprint) {
		return fingerprint.substring(0, fingerprint.indexOf(':') + 1 + SHORT_DIGITS);
	}

	private record Item(String name, @Nullable String value, @Nullable LargeValue large) {
	}

}
