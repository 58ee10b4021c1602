package dev.liveconf.load.remote;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.format.BuiltInFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.load.session.ConfigDataSession;
import dev.liveconf.load.session.PolledSource;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ImportOptions;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.DescriptiveResource;
import org.springframework.core.io.Resource;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * A {@code liveconf:} import over HTTP, and the last document that its server gave.
 */
public final class RemoteDocument extends PolledSource {

	private static final Log logger = LogFactory.getLog(RemoteDocument.class);

	private static final Pattern HTML = Pattern.compile("(?i)\\s*<(!doctype html|html)");

	private static final Pattern MEDIA_TYPE = Pattern.compile("[/+-]([a-z]+)\\s*(?:;|$)");

	private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(\\w[\\w.-]*)");

	private final URI uri;

	private final HttpFetcher fetcher = new HttpFetcher();

	private volatile @Nullable RemoteSettings settings;

	private volatile @Nullable RemoteContent content;

	private volatile Duration retryAfter = Duration.ZERO;

	private @Nullable RemoteContent cached;

	public RemoteDocument(URI uri) {
		super(labelOf(uri));
		this.uri = uri;
	}

	/**
	 * Return a URL without its query, which may hold a token.
	 */
	public static String labelOf(URI uri) {
		return uri.getScheme() + "://" + uri.getRawAuthority() + uri.getRawPath();
	}

	public static void checkAddress(String url) {
		try {
			URI uri = new URI(url);
			Assert.isTrue(uri.getRawUserInfo() == null,
					"a URL must not hold credentials; set liveconf.remote.username and password");
			Assert.isTrue(uri.getHost() != null, "the URL has no valid host");
		}
		catch (URISyntaxException ex) {
			throw new IllegalArgumentException("the URL is malformed: " + ex.getReason());
		}
	}

	/**
	 * Return the document. Only the first call waits for the server.
	 * @return the document, one with an error, or {@code null} if it is optional and
	 * there is none yet
	 */
	public @Nullable ConfigFile read(RemoteSettings settings, ImportOptions options) {
		// Until a document has come, any credentials are better than those that failed.
		if (this.content == null) {
			this.settings = settings;
		}
		if (!wasPolled()) {
			poll();
			if (this.content == null && settings.cacheDirectory() != null) {
				this.content = new RemoteCache(settings.cacheDirectory()).read(this.uri);
			}
		}
		RemoteContent content = this.content;
		ConfigDataSession.ifOpen((session) -> {
			session.polled().onAccept(() -> this.settings = settings);
			session.polled().onProven(() -> cache(settings, content));
		});
		Resource resource = new DescriptiveResource("URL [" + label() + "]");
		if (content != null) {
			return new ConfigFile(resource, label(), content.bytes(), complete(options, content.contentType()));
		}
		return options.optional() ? null
				: ConfigFile.unreadable(resource, label(), options, "cannot be fetched: " + failure());
	}

	/**
	 * Take from the content type what neither the options nor the path tell.
	 */
	private ImportOptions complete(ImportOptions options, String contentType) {
		String extension = options.extension();
		String fromPath = Objects.requireNonNullElse(StringUtils.getFilenameExtension(this.uri.getRawPath()), "");
		if (extension == null && FileFormats.loaderFor(fromPath) == null) {
			extension = extensionOf(contentType);
		}
		Charset encoding = options.encoding();
		if (encoding == null) {
			encoding = encodingOf(contentType, FileFormats.forExtension((extension != null) ? extension : fromPath));
		}
		return options.withFormat(extension, encoding);
	}

	private static @Nullable String extensionOf(String contentType) {
		Matcher subtype = MEDIA_TYPE.matcher(contentType.toLowerCase(Locale.ROOT));
		while (subtype.find()) {
			BuiltInFormat format = FileFormats.forExtension(subtype.group(1));
			if (format != null && format.extensions().get(0).equals(subtype.group(1))) {
				return subtype.group(1);
			}
		}
		return null;
	}

	private static @Nullable Charset encodingOf(String contentType, @Nullable BuiltInFormat format) {
		Matcher name = CHARSET.matcher(contentType);
		if (!name.find() || !Charset.isSupported(name.group(1))) {
			return null;
		}
		Charset charset = Charset.forName(name.group(1));
		Charset usual = (format != null) ? format.defaultCharset() : StandardCharsets.UTF_8;
		// Naming an encoding needs Spring Boot 4.1 for Boot's own formats.
		return charset.equals(usual) ? null : charset;
	}

	@Override
	protected boolean fetch() throws IOException {
		RemoteContent known = this.content;
		RemoteSettings settings = this.settings;
		if (settings == null) {
			return false;
		}
		this.retryAfter = Duration.ZERO;
		HttpAnswer response = this.fetcher.fetch(this.uri, settings, known);
		if (response.status() == 304 && known != null) {
			return false;
		}
		if (response.status() != 200) {
			this.retryAfter = response.retryAfter();
			throw new IOException("the server answered " + response.status());
		}
		byte[] body = response.decodedBody();
		String contentType = response.headers().firstValue("Content-Type").orElse("");
		String start = new String(body, 0, Math.min(body.length, 200), StandardCharsets.UTF_8);
		if (contentType.toLowerCase(Locale.ROOT).startsWith("text/html") || HTML.matcher(start).lookingAt()) {
			throw new IOException("the server answered with an HTML page");
		}
		if (isBlank(body)) {
			throw new IOException("the server's answer was empty");
		}
		this.content = new RemoteContent(body, contentType, response.address(),
				response.headers().firstValue("ETag").orElse(null));
		return known == null || !Arrays.equals(known.bytes(), body);
	}

	private static boolean isBlank(byte[] body) {
		for (byte each : body) {
			// A byte-order mark alone is no content either.
			if (each > ' ' || (each < 0 && each != (byte) 0xEF && each != (byte) 0xBB && each != (byte) 0xBF)) {
				return false;
			}
		}
		return true;
	}

	@Override
	public Duration retryAfter() {
		return this.retryAfter;
	}

	/**
	 * Poll with the settings that are now in force, and cache the document that is.
	 */
	private void cache(RemoteSettings settings, @Nullable RemoteContent used) {
		if (used == null || settings.cacheDirectory() == null
				|| (this.cached != null && Arrays.equals(this.cached.bytes(), used.bytes()))) {
			return;
		}
		try {
			new RemoteCache(settings.cacheDirectory()).write(this.uri, used);
			this.cached = used;
		}
		catch (IOException ex) {
			logger.warn("Cannot cache " + label() + ": " + ex);
		}
	}

	@Override
	protected void close() {
		this.fetcher.close();
	}

}
