package dev.liveconf.reload.client;

import java.util.List;
import java.util.Properties;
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

	private static final String TIMEOUT_MILLIS = "10000";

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
			withTimeouts((JavaMailSenderImpl) client).testConnection();
		}
	}

	/**
	 * Jakarta Mail would wait for ever for a server that does not greet.
	 */
	private static JavaMailSenderImpl withTimeouts(JavaMailSenderImpl sender) {
		Properties properties = new Properties();
		properties.putAll(sender.getSession().getProperties());
		for (String protocol : List.of("smtp", "smtps")) {
			properties.putIfAbsent("mail." + protocol + ".connectiontimeout", TIMEOUT_MILLIS);
			properties.putIfAbsent("mail." + protocol + ".timeout", TIMEOUT_MILLIS);
		}
		JavaMailSenderImpl copy = new JavaMailSenderImpl();
		copy.setJavaMailProperties(properties);
		copy.setProtocol(sender.getProtocol());
		copy.setHost(sender.getHost());
		copy.setPort(sender.getPort());
		copy.setUsername(sender.getUsername());
		copy.setPassword(sender.getPassword());
		return copy;
	}

}
