package dev.liveconf.compatibility;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.mail.autoconfigure.MailProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.mail.javamail.JavaMailSender;
import org.springframework.mail.javamail.JavaMailSenderImpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class MailTests {

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@Test
	void senderMovesToAnotherServerAndLogin() throws Exception {
		GreenMail first = server("first-secret");
		GreenMail second = server("second-secret");
		this.app.start(settings(first, "first-secret"));
		JavaMailSender sender = this.app.bean(JavaMailSender.class);
		try (Traffic traffic = new Traffic(() -> send(sender))) {
			assertThat(this.app.reject(settings(second, "wrong-secret"))).contains("535")
				.doesNotContain("wrong-secret");
			traffic.awaitCalls();
			assertThat(second.getReceivedMessages()).isEmpty();
			this.app.apply(settings(second, "second-secret"));
		}
		int before = first.getReceivedMessages().length;
		send(sender);
		assertThat(first.getReceivedMessages()).hasSize(before);
		assertThat(second.getReceivedMessages()).isNotEmpty();
	}

	@Test
	void refusedPasswordIsTriedUntilTheServerHasIt() throws Exception {
		GreenMail server = server("first-secret");
		String watching = "liveconf.watch.enabled=true\n";
		this.app.start(watching + settings(server, "first-secret"));
		this.app.reject(watching + settings(server, "second-secret"));
		server.getUserManager().getUser("shop").setPassword("second-secret");
		await().atMost(Duration.ofSeconds(30))
			.ignoreExceptions()
			.untilAsserted(() -> send(this.app.bean(JavaMailSender.class)));
	}

	@Test
	void serverThatNeverGreetsRejectsTheEdit() throws Exception {
		GreenMail server = server("first-secret");
		this.app.start(settings(server, "first-secret"));
		ServerSocket silent = this.app.closing(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
		assertThat(this.app.reject(settings(server, "first-secret") + "spring.mail.port=" + silent.getLocalPort()))
			.contains("Read timed out");
	}

	@Test
	void senderKeepsAPasswordThatCodeHasSet() throws Exception {
		GreenMail server = server("first-secret");
		this.app.start(settings(server, "first-secret"));
		this.app.bean(JavaMailSenderImpl.class).setPassword("from-a-database");
		assertThat(this.app.reload(settings(server, "first-secret") + "spring.mail.default-encoding=ISO-8859-1")
			.restartRequired()).containsExactly("spring.mail.default-encoding");
		assertThat(this.app.bean(JavaMailSenderImpl.class).getPassword()).isEqualTo("from-a-database");
	}

	@Test
	void senderFollowsUntilCodeChangesItsProperties() throws Exception {
		String settings = settings(server("first-secret"), "first-secret");
		this.app.start(settings);
		JavaMailSenderImpl sender = this.app.bean(JavaMailSenderImpl.class);
		assertThat(sender.getJavaMailProperties()).doesNotContainKey("mail.smtp.starttls.required");
		this.app.apply(settings + "spring.mail.default-encoding=ISO-8859-1");
		sender.getJavaMailProperties().put("mail.smtp.starttls.required", "true");
		assertThat(this.app.reload(settings).restartRequired()).containsExactly("spring.mail.default-encoding");
		assertThat(sender.getJavaMailProperties()).containsKey("mail.smtp.starttls.required");
	}

	@Test
	void keyThatSomeoneCopiedStaysListed() throws Exception {
		GreenMail server = server("first-secret");
		this.app.start(settings(server, "first-secret"), Copier.class);
		assertThat(this.app.reload(settings(server("first-secret"), "first-secret")).restartRequired())
			.containsExactly("spring.mail.port");
	}

	@Test
	void entryThatIsOffIsNamed(CapturedOutput output) throws Exception {
		GreenMail server = server("first-secret");
		this.app.start("liveconf.apply=cache\n" + settings(server, "first-secret"));
		assertThat(this.app.reload("liveconf.apply=cache\n" + settings(server, "second-secret")).restartRequired())
			.containsExactly("spring.mail.password");
		assertThat(output).contains("Add mail to liveconf.apply.");
	}

	private GreenMail server(String password) {
		GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp"));
		server.start();
		server.setUser("shop@example.com", "shop", password);
		this.app.closing(server::stop);
		return server;
	}

	private static String settings(GreenMail server, String password) {
		return """
				spring.mail.host=127.0.0.1
				spring.mail.port=%d
				spring.mail.username=shop
				spring.mail.password=%s
				spring.mail.test-connection=true
				spring.mail.properties.mail.smtp.auth=true
				spring.mail.properties.mail.smtp.localhost=localhost
				spring.mail.properties.mail.from=shop@example.com
				""".formatted(server.getSmtp().getPort(), password);
	}

	private static void send(JavaMailSender sender) {
		SimpleMailMessage message = new SimpleMailMessage();
		message.setFrom("shop@example.com");
		message.setTo("shop@example.com");
		message.setText("Hello");
		sender.send(message);
	}

	static class Copier {

		final int port;

		Copier(MailProperties properties) {
			this.port = properties.getPort();
		}

	}

}
