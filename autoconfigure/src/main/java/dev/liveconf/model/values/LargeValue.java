package dev.liveconf.model.values;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Predicate;

import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.core.text.Sha256;

import org.springframework.util.StringUtils;

/**
 * The value of a config tree's file that is too large to hold in memory for the sake of a
 * fingerprint. It is read again, piece by piece, whenever its text is needed.
 */
final class LargeValue {

	/**
	 * A multiple of 3, so that pieces of Base64 join up.
	 */
	private static final int PIECE = 3 * 64 * 1024;

	/**
	 * More than the longest credentials that a secret's rules match.
	 */
	private static final int OVERLAP = 6000;

	private final Path path;

	private boolean binary;

	private int lineEnds;

	private long length;

	private boolean holdsCredentials;

	private final String summary;

	LargeValue(Path path) {
		this.path = path;
		decode((piece) -> {
			this.binary |= piece.indexOf('\uFFFD') >= 0;
			this.lineEnds = Math.min(2, this.lineEnds + StringUtils.countOccurrencesOf(piece, "\n"));
			return !this.binary;
		});
		MessageDigest digest = Sha256.newDigest();
		StringBuilder window = new StringBuilder();
		forEachPiece((piece) -> {
			byte[] bytes = piece.getBytes(StandardCharsets.UTF_8);
			digest.update(bytes);
			this.length += bytes.length;
			window.delete(0, Math.max(0, window.length() - OVERLAP)).append(piece);
			this.holdsCredentials = this.holdsCredentials
					|| SecretPolicy.holdsSecrets(window.toString(), SecretScope.FINGERPRINT);
		});
		this.summary = "(a large file, " + HexFormat.of().formatHex(digest.digest(), 0, 16) + ")";
	}

	/**
	 * Pass on the text that the file would have as a small value.
	 */
	void forEachPiece(Consumer<String> action) {
		if (this.binary) {
			encode(action);
			return;
		}
		StringBuilder pending = new StringBuilder();
		decode((piece) -> {
			// The last line end is held back, since Boot drops it from a single line.
			pending.append(piece);
			int held = lengthOfLastLineEnd(pending);
			action.accept(pending.substring(0, pending.length() - held));
			pending.delete(0, pending.length() - held);
			return true;
		});
		if (this.lineEnds > 1 || pending.indexOf("\n") < 0) {
			action.accept(pending.toString());
		}
	}

	private static int lengthOfLastLineEnd(StringBuilder text) {
		String end = text.substring(Math.max(0, text.length() - 2));
		if (end.equals("\r\n")) {
			return 2;
		}
		return (end.endsWith("\n") || end.endsWith("\r")) ? 1 : 0;
	}

	private void decode(Predicate<String> goesOn) {
		try (Reader in = new InputStreamReader(Files.newInputStream(this.path), Charset.defaultCharset())) {
			char[] buffer = new char[PIECE];
			int count = in.read(buffer);
			while (count > 0 && goesOn.test(new String(buffer, 0, count))) {
				count = in.read(buffer);
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private void encode(Consumer<String> action) {
		action.accept("base64:");
		try (InputStream in = Files.newInputStream(this.path)) {
			for (byte[] bytes = in.readNBytes(PIECE); bytes.length > 0; bytes = in.readNBytes(PIECE)) {
				action.accept(Base64.getEncoder().encodeToString(bytes));
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/**
	 * Return the text's length in UTF-8 bytes.
	 */
	long length() {
		return this.length;
	}

	boolean holdsCredentials() {
		return this.holdsCredentials;
	}

	/**
	 * Return a short text that differs for different content.
	 */
	String summary() {
		return this.summary;
	}

}
