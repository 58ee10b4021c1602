package dev.liveconf.load.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text. A byte-order mark decides the encoding, then the
 * import's {@code encoding} option; otherwise it is UTF-8, or UTF-16 if every other byte
 * of the start is zero.
 */
public final class TextDecoder {

	/** Bytes in a row, read as Latin-1, that no Western word has. */
	public static final Pattern HIGH_BYTES = Pattern.compile("[\\x80-\\xFF]{4}");

	private static final List<Charset> MARKED = List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"),
			StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE);

	private static final List<byte[]> MARKS = MARKED.stream().map("\uFEFF"::getBytes).toList();

	private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"'](?!(?i)utf)(\\w[\\w.-]*)");

	private final ConfigFile file;

	private final Charset charset;

	private final int markLength;

	private TextDecoder(ConfigFile file, Charset charset, int markLength) {
		this.file = file;
		this.charset = charset;
		this.markLength = markLength;
	}

	public static TextDecoder of(ConfigFile file) {
		byte[] bytes = file.bytes();
		for (int i = 0; i < MARKS.size(); i++) {
			byte[] mark = MARKS.get(i);
			if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
				return new TextDecoder(file, MARKED.get(i), mark.length);
			}
		}
		Charset declared = file.options().encoding();
		return new TextDecoder(file, (declared != null) ? declared : unmarked(bytes, file.defaultCharset()), 0);
	}

	private static Charset unmarked(byte[] bytes, Charset fallback) {
		if (!fallback.equals(StandardCharsets.UTF_8)) {
			return fallback;
		}
		Matcher declaration = XML_ENCODING
			.matcher(new String(bytes, 0, Math.min(bytes.length, 100), StandardCharsets.ISO_8859_1));
		if (declaration.lookingAt() && Charset.isSupported(declaration.group(1))) {
			return Charset.forName(declaration.group(1));
		}
		if (bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0) {
			return StandardCharsets.UTF_16LE;
		}
		if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0) {
			return StandardCharsets.UTF_16BE;
		}
		return StandardCharsets.UTF_8;
	}

	public Charset charset() {
		return this.charset;
	}

	/**
	 * Return the text, or {@code null} after adding the reason to the errors.
	 */
	public @Nullable String decode(FileErrors errors) {
		String text = decodeLeniently();
		// A replacement character is either a fault or really in the file.
		if (text.indexOf('\uFFFD') >= 0) {
			ByteBuffer in = ByteBuffer.wrap(this.file.bytes()).position(this.markLength);
			CharBuffer out = CharBuffer.allocate(text.length());
			if (this.charset.newDecoder().decode(in, out, true).isError()) {
				String likely = likelyLegacyEncoding(this.file.bytes());
				errors.add(originAfter(out.flip().toString()),
						"this is not valid " + this.charset.name() + ", and may be " + likely,
						"Save the file as UTF-8, or name its encoding in the import: liveconf:" + this.file.label()
								+ "[encoding=" + likely + "]");
				return null;
			}
		}
		if (text.indexOf('\0') >= 0) {
			errors.add(originAfter(text.substring(0, text.indexOf('\0'))), "a zero byte: this is not a text file",
					null);
			return null;
		}
		return text;
	}

	/**
	 * Return an encoding that fits bytes which are not Unicode. A Western text has its
	 * accents between plain letters, where other scripts have long runs of high bytes.
	 * This is for messages only, since many encodings fit the same bytes.
	 */
	public static String likelyLegacyEncoding(byte[] bytes) {
		if (!HIGH_BYTES.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).find()) {
			return "windows-1252";
		}
		for (String name : List.of("GBK", "Shift_JIS")) {
			if (Charset.isSupported(name) && new String(bytes, Charset.forName(name)).indexOf('\uFFFD') < 0) {
				return name;
			}
		}
		return "windows-1251";
	}

	/**
	 * Return why the file has no text, if it has none.
	 */
	public @Nullable FileError findError() {
		FileErrors errors = new FileErrors();
		return (decode(errors) != null) ? this.file.failure() : errors.toList().get(0);
	}

	/**
	 * Return the text, with a replacement for any bytes that cannot be decoded.
	 */
	public String decodeLeniently() {
		byte[] bytes = this.file.bytes();
		return new String(bytes, this.markLength, bytes.length - this.markLength, this.charset);
	}

	/**
	 * Encode text as this file is encoded, with its byte-order mark.
	 */
	public byte[] encode(String text) throws CharacterCodingException {
		ByteBuffer encoded = this.charset.newEncoder().encode(CharBuffer.wrap(text));
		byte[] bytes = Arrays.copyOf(this.file.bytes(), this.markLength + encoded.remaining());
		encoded.get(bytes, this.markLength, encoded.remaining());
		return bytes;
	}

	private ConfigOrigin originAfter(String text) {
		List<String> lines = (text + "?").lines().toList();
		return ConfigOrigin.in(this.file, lines.size(), lines.get(lines.size() - 1).length());
	}

}
