package dev.liveconf.reload.client;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import com.nimbusds.jose.proc.BadJWSException;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.model.code.ClassMentions;
import dev.liveconf.reload.apply.Apply;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import org.springframework.util.StringUtils;

/**
 * The JWT decoder of a resource server, servlet or reactive.
 */
final class JwtEntry extends ClientEntry {

	private static final String PREFIX = "spring.security.oauth2.resourceserver.jwt.";

	private static final String PACKAGE = "org.springframework.security.oauth2.jwt.";

	/**
	 * Boot's decoders are of these final classes, so a proxy has only their interface.
	 */
	private static final List<String> FINAL_CLASSES = List.of(PACKAGE + "NimbusJwtDecoder",
			PACKAGE + "NimbusReactiveJwtDecoder", PACKAGE + "SupplierJwtDecoder",
			PACKAGE + "SupplierReactiveJwtDecoder");

	private static final Duration TIMEOUT = Duration.ofSeconds(30);

	JwtEntry() {
		super(Apply.JWT, "the JWT decoder", "security.oauth2.server.resource");
	}

	@Override
	List<String> keys() {
		return Stream.of("jwk-set-uri", "issuer-uri", "public-key-location", "audiences", "jws-algorithms")
			.map((key) -> PREFIX + key)
			.toList();
	}

	@Override
	Set<String> clientTypes() {
		return Set.of(JwtDecoder.class.getName(), ReactiveJwtDecoder.class.getName());
	}

	@Override
	List<String> choosingKeys() {
		return List.of(PREFIX + "jwk-set-uri", PREFIX + "issuer-uri", PREFIX + "public-key-location");
	}

	@Override
	@Nullable String whyNoProxy(ConfigurableListableBeanFactory beanFactory) {
		ApplicationCode application = new ApplicationCode(beanFactory);
		for (String name : beanFactory.getBeanDefinitionNames()) {
			Class<?> type = BeanClasses.declaring(beanFactory, name);
			if (type != null && Supertypes.of(type)
				.stream()
				.anyMatch((each) -> application.contains(each) && ClassMentions.anyOf(FINAL_CLASSES, each))) {
				return type.getName() + " may need the decoder as its own class, which is final";
			}
		}
		return null;
	}

	/**
	 * A decoder loads its keys for the first token. With a key set, one of them must get
	 * as far as refusing a made-up token's signature. An issuer may use any algorithm.
	 */
	@Override
	void check(Object client, Binder values) throws IOException {
		List<String> algorithms = values.bind(PREFIX + "jws-algorithms", Bindable.listOf(String.class))
			.orElseGet(() -> List.of("RS256"));
		boolean hasKey = !StringUtils.hasText(values.bind(PREFIX + "jwk-set-uri", String.class).orElse(""));
		for (String algorithm : algorithms) {
			hasKey |= findsKey(client, algorithm);
		}
		if (!hasKey) {
			throw new IOException("its key set has no key for " + String.join(" or ", algorithms));
		}
	}

	private static boolean findsKey(Object client, String algorithm) throws IOException {
		String token = encode("{\"alg\":\"" + algorithm + "\"}") + "." + encode("{}") + "." + encode("none");
		try {
			if (client instanceof JwtDecoder decoder) {
				decoder.decode(token);
			}
			else {
				((ReactiveJwtDecoder) client).decode(token).block(TIMEOUT);
			}
			return true;
		}
		catch (BadJwtException ex) {
			return Failures.find(ex, BadJWSException.class) != null;
		}
		catch (RuntimeException ex) {
			// Whatever the exception's type, the server may answer later.
			throw new IOException("its keys cannot be loaded: " + Failures.describe(Failures.rootCause(ex)));
		}
	}

	private static String encode(String text) {
		return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(StandardCharsets.UTF_8));
	}

}
