package dev.liveconf.load.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.Method;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import javax.net.ssl.SSLException;

import dev.liveconf.Secret;
import dev.liveconf.load.source.Limits;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * Fetches one URL within a deadline and the size limit. It follows redirects by itself,
 * so that credentials go only to the origin they were meant for.
 */
final class HttpFetcher {

	private static final int MAX_REDIRECTS = 5;

	private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

	private volatile @Nullable HttpClient client;

	/**
	 * Fetch a URL.
	 * @param known the last answer, whose entity tag is valid only for the address that
	 * gave it
	 * @throws IOException with a message that is safe to show
	 */
	HttpAnswer fetch(URI uri, RemoteSettings settings, @Nullable RemoteContent known) throws IOException {
		long deadline = System.nanoTime() + settings.timeout().toNanos();
		URI next = uri;
		for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
			HttpRequest.Builder request = HttpRequest.newBuilder(next);
			if (known != null && known.etag() != null && next.equals(known.address())) {
				request.header("If-None-Match", known.etag());
			}
			if (settings.authorization() != null && isSameOrigin(uri, next)
					&& (settings.host() == null || settings.host().equalsIgnoreCase(uri.getHost()))) {
				authorize(request, settings.authorization());
			}
			HttpAnswer response = send(request.build(), settings, deadline);
			if (!REDIRECTS.contains(response.status())) {
				return response;
			}
			next = redirect(next, response.headers().firstValue("Location").orElse(""));
		}
		throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
	}

	private static void authorize(HttpRequest.Builder request, Secret authorization) throws IOException {
		try {
			request.header("Authorization", authorization.reveal());
		}
		catch (IllegalArgumentException ex) {
			throw new IOException("the credentials have a character that HTTP does not allow");
		}
	}

	private static URI redirect(URI from, String location) throws IOException {
		try {
			URI to = resolve(from, new URI(location));
			if (to.getHost() != null && ("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme()))) {
				return to;
			}
		}
		catch (URISyntaxException ex) {
			throw new IOException("it redirects to a malformed address");
		}
		throw new IOException("it redirects to a less secure kind of address");
	}

	/**
	 * Resolve a reference by RFC 3986. {@link URI#resolve} follows the older RFC 2396.
	 */
	static URI resolve(URI base, URI reference) throws URISyntaxException {
		if (reference.isOpaque()) {
			return reference;
		}
		String query = reference.getRawQuery();
		URI target = (base.getRawPath().isEmpty() ? base.resolve("/") : base).resolve(reference).normalize();
		String path = target.getRawPath().replaceFirst("^(/\\.\\.(?=/|$))+", "");
		if (reference.getRawAuthority() == null && reference.getRawPath().isEmpty()) {
			path = base.getRawPath();
			query = (query != null) ? query : base.getRawQuery();
		}
		return new URI(target.getScheme().toLowerCase(Locale.ROOT) + "://"
				+ Objects.toString(target.getRawAuthority(), "") + path + ((query != null) ? "?" + query : ""));
	}

	static boolean isSameOrigin(URI one, URI other) {
		return one.getScheme().equals(other.getScheme()) && one.getHost().equalsIgnoreCase(other.getHost())
				&& portOf(one) == portOf(other);
	}

	private static int portOf(URI uri) {
		int usual = uri.getScheme().equals("https") ? 443 : 80;
		return (uri.getPort() >= 0) ? uri.getPort() : usual;
	}

	private HttpAnswer send(HttpRequest request, RemoteSettings settings, long deadline) throws IOException {
		ByteArrayOutputStream body = new ByteArrayOutputStream();
		CompletableFuture<Void> tooLarge = new CompletableFuture<>();
		CompletableFuture<HttpResponse<Void>> pending = client(settings).sendAsync(request,
				HttpResponse.BodyHandlers.ofByteArrayConsumer((chunk) -> chunk.ifPresent((bytes) -> {
					if (body.size() + bytes.length > Limits.FILE_BYTES) {
						tooLarge.complete(null);
					}
					else if (!tooLarge.isDone()) {
						body.writeBytes(bytes);
					}
				})));
		try {
			CompletableFuture.anyOf(pending, tooLarge).get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
			if (tooLarge.isDone()) {
				throw new IOException("it " + Limits.TOO_LARGE);
			}
			HttpResponse<Void> response = pending.join();
			return new HttpAnswer(request.uri(), response.statusCode(), response.headers(), body.toByteArray());
		}
		catch (TimeoutException ex) {
			throw new IOException("no whole answer within " + settings.timeout().toMillis() + " ms");
		}
		catch (ExecutionException ex) {
			throw failed(ex.getCause());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new InterruptedIOException("interrupted");
		}
		finally {
			pending.cancel(true);
		}
	}

	private IOException failed(@Nullable Throwable cause) {
		if (cause instanceof SSLException) {
			// The next client reads the bundle again, which may have been renewed.
			close();
			return new IOException("TLS failed: " + cause.getMessage());
		}
		return new IOException((cause instanceof ConnectException || cause == null) ? "cannot connect"
				: "the connection failed: " + cause.getClass().getSimpleName());
	}

	private HttpClient client(RemoteSettings settings) throws IOException {
		HttpClient client = this.client;
		if (client == null) {
			HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
			try {
				client = ((settings.sslBundle() != null) ? builder.sslContext(settings.sslBundle().createContext())
						: builder)
					.build();
			}
			catch (RuntimeException ex) {
				throw new IOException(String.valueOf(ex.getMessage()).lines().findFirst().orElse(""));
			}
			this.client = client;
		}
		return client;
	}

	/**
	 * Drop the client. Before Java 21 its threads end only when it is collected.
	 */
	void close() {
		HttpClient client = this.client;
		this.client = null;
		Method shutdown = ReflectionUtils.findMethod(HttpClient.class, "shutdownNow");
		if (client != null && shutdown != null) {
			ReflectionUtils.invokeMethod(shutdown, client);
		}
	}

}
