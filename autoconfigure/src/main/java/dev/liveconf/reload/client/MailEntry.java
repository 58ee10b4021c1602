package dev.liveconf.reload.client;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.reload.apply.Apply;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/**
 * Boot's mail sender.
 */
final class MailEntry extends ClientEntry {

	private static final String PREFIX = "spring.mail.";

	MailEntry() {
		super(Apply.MAIL, "the mail sender", "mail");
	}

	@Override
	List<String> keys() {
		return Stream.of("host", "port", "username", "password", "protocol", "default-encoding", "properties", "ssl")
			.map((key) -> PREFIX + key)
			.toList();
	}

	@Override
	Set<String> clientTypes() {
		return Set.of(JavaMailSenderImpl.class.getName());
	}

	@Override
	List<String> choosingKeys() {
		return List.of(PREFIX + "jndi-name", PREFIX + "host");
	}

	@Override
	void check(Object client, Binder values) throws Exception {
		if (values.bind(PREFIX + "test-connection", Boolean.class).orElseGet(() -> false)) {
			((JavaMailSenderImpl) client).testConnection();
		}
	}

}
