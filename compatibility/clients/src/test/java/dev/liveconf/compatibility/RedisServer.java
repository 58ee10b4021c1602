package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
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

	/**
	 * Start a server.
	 * @param arguments come first, as the name of a config file must
	 */
	RedisServer(String password, String... arguments) throws IOException {
		this.port = freePort();
		this.password = password;
		List<String> command = new ArrayList<>(List.of("redis-server"));
		Collections.addAll(command, arguments);
		Collections.addAll(command, "--bind", "127.0.0.1", "--port", String.valueOf(this.port), "--save", "",
				"--requirepass", password);
		this.process = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
		await().ignoreExceptions().until(() -> ask(Jedis::ping).equals("PONG"));
	}

	/**
	 * Start a cluster of one node.
	 */
	static RedisServer cluster(String password, Path directory) throws IOException {
		RedisServer node = new RedisServer(password, "--dir", directory.toString(), "--cluster-enabled", "yes",
				"--cluster-port", String.valueOf(freePort()), "--cluster-announce-ip", "127.0.0.1");
		node.ask((jedis) -> jedis.clusterAddSlotsRange(0, 16383));
		await().until(() -> node.ask(Jedis::clusterInfo).contains("cluster_state:ok"));
		return node;
	}

	/**
	 * Start a sentinel that knows masters by their names.
	 */
	static RedisServer sentinel(String password, Path directory, Map<String, RedisServer> masters) throws IOException {
		List<String> lines = new ArrayList<>();
		masters.forEach((name, master) -> Collections.addAll(lines,
				"sentinel monitor %s 127.0.0.1 %d 1".formatted(name, master.port),
				"sentinel auth-pass " + name + " " + master.password));
		return new RedisServer(password, Files.write(directory.resolve("sentinel.conf"), lines).toString(),
				"--sentinel");
	}

	private static int freePort() throws IOException {
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return free.getLocalPort();
		}
	}

	String address() {
		return "127.0.0.1:" + this.port;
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
