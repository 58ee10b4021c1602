package dev.liveconf.reload.apply;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

import org.springframework.util.FileSystemUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A database with the users {@code one} and {@code two}, whose passwords are their names
 * after {@code canary-}. It is PostgreSQL on a free loopback port if
 * {@code postgresql.bin} says where that is, and otherwise H2.
 */
final class Database implements AutoCloseable {

	private static final String BIN = System.getProperty("postgresql.bin");

	private static final String ADMIN = "admin";

	private final String url;

	private Path directory;

	Database() throws Exception {
		this.url = (BIN != null) ? startPostgresql() : "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
		for (String user : List.of("one", "two")) {
			execute("create user " + user + " password 'canary-" + user + "'");
		}
	}

	private String startPostgresql() throws Exception {
		this.directory = Files.createTempDirectory("postgresql",
				PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
		if (isRoot()) {
			Files.setOwner(this.directory,
					this.directory.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
		}
		Files.writeString(this.directory.resolve("password"), ADMIN);
		int port;
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			port = free.getLocalPort();
		}
		run("initdb", "-D", "data", "-U", ADMIN, "--pwfile=password", "--auth=scram-sha-256", "--no-sync");
		run("pg_ctl", "-D", "data", "-l", "server.log", "-w", "-o", "-h 127.0.0.1 -k '' -p " + port, "start");
		return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
	}

	/**
	 * PostgreSQL refuses to run as root.
	 */
	private void run(String program, String... arguments) throws Exception {
		List<String> command = new ArrayList<>(
				isRoot() ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups") : List.of());
		command.add(BIN + "/" + program);
		command.addAll(List.of(arguments));
		Path log = this.directory.resolve(program + ".log");
		int code = new ProcessBuilder(command).directory(this.directory.toFile())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start()
			.waitFor();
		assertThat(code).as(Files.readString(log)).isZero();
	}

	private static boolean isRoot() {
		return System.getProperty("user.name").equals("root");
	}

	/**
	 * Return the URL for a user. Only an administrator may give H2 settings.
	 */
	String url() {
		return this.url.replaceFirst(";.*", "");
	}

	void setPassword(String user, String password) throws SQLException {
		execute("alter user " + user + ((BIN != null) ? "" : " set") + " password '" + password + "'");
	}

	private void execute(String sql) throws SQLException {
		try (Connection connection = DriverManager.getConnection(this.url, ADMIN, ADMIN);
				Statement statement = connection.createStatement()) {
			statement.execute(sql);
		}
	}

	@Override
	public void close() throws Exception {
		if (BIN == null) {
			execute("shutdown");
			return;
		}
		run("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
		FileSystemUtils.deleteRecursively(this.directory);
	}

}
