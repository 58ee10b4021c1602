package dev.liveconf.load.remote;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

import dev.liveconf.load.source.Limits;

import org.springframework.util.StringUtils;

/**
 * A server's answer, after any redirects.
 *
 * @param address the address that gave it
 * @param status the status code
 * @param headers the headers
 * @param body the body as it was sent
 */
@SuppressWarnings("ArrayRecordComponent")
record HttpAnswer(URI address, int status, HttpHeaders headers, byte[] body) {

	private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

	/**
	 * Return the body without its content codings. Some stores compress it unasked.
	 * @throws IOException with a message that is safe to show
	 */
	byte[] decodedBody() throws IOException {
		String[] codings = StringUtils
			.tokenizeToStringArray(String.join(",", this.headers.allValues("Content-Encoding")), ",");
		byte[] bytes = this.body;
		for (int i = codings.length - 1; i >= 0; i--) {
			bytes = decode(bytes, codings[i].toLowerCase(Locale.ROOT));
		}
		return bytes;
	}

	private static byte[] decode(byte[] bytes, String coding) throws IOException {
		InputStream encoded = new ByteArrayInputStream(bytes);
		try (InputStream in = switch (coding) {
			case "identity" -> encoded;
			case "gzip", "x-gzip" -> new GZIPInputStream(encoded);
			case "deflate" -> new InflaterInputStream(encoded);
			default -> throw new IOException("the answer has an unknown content encoding");
		}) {
			byte[] decoded = in.readNBytes(Limits.FILE_BYTES + 1);
			if (decoded.length > Limits.FILE_BYTES) {
				throw new IOException("it " + Limits.TOO_LARGE);
			}
			return decoded;
		}
		catch (ZipException | EOFException ex) {
			throw new IOException("the answer is not valid " + coding);
		}
	}

	/**
	 * Return how long the server has asked to be left alone, up to an hour.
	 */
	Duration retryAfter() {
		String value = this.headers.firstValue("Retry-After").orElse("").strip();
		try {
			Duration pause = value.matches("\\d{1,18}") ? Duration.ofSeconds(Long.parseLong(value))
					: Duration.between(Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
			return (pause.compareTo(LONGEST_PAUSE) < 0) ? pause : LONGEST_PAUSE;
		}
		catch (DateTimeException ex) {
			return Duration.ZERO;
		}
	}

}
