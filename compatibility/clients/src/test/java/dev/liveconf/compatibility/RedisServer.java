package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.function.Function;

import redis.clients.jedis.Jedis;

import static org.awaitility.Awaitility.await;

/**
 * A {@code redis-server} of the test's own on loopback.
 */
final class RedisServer implements AutoCloseable {

	private final int port;

	private final Process process;

	private final String password;

	RedisServer(String password) throws IOException {
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			this.port = free.getLocalPort();
		}
		this.password = password;
		this.process = new ProcessBuilder("redis-server", "--bind", "127.0.0.1", "--port", String.valueOf(this.port),
				"--save", "", "--requirepass", password)
			.redirectOutput(ProcessBuilder.Redirect.DISCARD)
			.start();
		await().ignoreExceptions().until(() -> ask(Jedis::ping).equals("PONG"));
	}

	String settings(String password) {
		return "spring.data.redis.port=" + this.port + "\nspring.data.redis.password=" + password + "\n";
	}

	<T> T ask(Function<Jedis, T> question) {
		try (Jedis jedis = new Jedis("127.0.0.1", this.port)) {
			jedis.auth(this.password);
			return question.apply(jedis);
		}
	}

	@Override
	public void close() throws InterruptedException {
		this.process.destroy();
		this.process.waitFor();
	}

}
