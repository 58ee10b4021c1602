package dev.liveconf.compatibility;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.core.env.Environment;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;

import static org.assertj.core.api.Assertions.assertThat;

class JwtTests {

	private static final String JWT = "spring.security.oauth2.resourceserver.jwt.";

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	private final RSAKey first = new RSAKeyGenerator(2048).keyID("first").generate();

	private final RSAKey second = new RSAKeyGenerator(2048).keyID("second").generate();

	JwtTests() throws JOSEException {
	}

	@ParameterizedTest
	@ValueSource(strings = { "servlet", "reactive" })
	void keyThatIsGoneStopsWorking(String type) throws Exception {
		String uri = web(type) + JWT + "jwk-set-uri=";
		this.app.start(uri + keySet(this.first).url());
		String token = token(this.first, null);
		try (Traffic traffic = new Traffic(() -> assertThat(accepts(token)).isTrue())) {
			assertThat(this.app.reject(uri + this.app.closing(new Backend("no keys")).url()))
				.contains("its keys cannot be loaded");
			assertThat(this.app.reject(uri + keySet().url())).contains("its key set has no key for RS256");
			assertThat(accepts(token(this.second, null))).isFalse();
			this.app.apply(uri + keySet(this.first, this.second).url());
			traffic.awaitCalls();
		}
		this.app.apply(uri + keySet(this.second).url());
		assertThat(accepts(token)).isFalse();
		assertThat(accepts(token(this.second, null))).isTrue();
	}

	@ParameterizedTest
	@ValueSource(strings = { "servlet", "reactive" })
	void issuerAndAudiencesFollow(String type) throws Exception {
		String one = issuer(this.first);
		String other = issuer(this.second);
		String uri = web(type) + JWT + "issuer-uri=";
		this.app.start(uri + one);
		assertThat(accepts(token(this.first, one))).isTrue();
		this.app.apply(uri + other);
		assertThat(accepts(token(this.first, one))).isFalse();
		assertThat(accepts(token(this.second, other))).isTrue();
		this.app.apply(uri + other + "\n" + JWT + "audiences=billing");
		assertThat(accepts(token(this.second, other))).isFalse();
	}

	@ParameterizedTest
	@ValueSource(strings = { "servlet", "reactive" })
	void publicKeyFollows(String type) throws Exception {
		String location = web(type) + JWT + "public-key-location=file:";
		this.app.start(location + pem(this.first));
		this.app.reject(location + this.app.directory().resolve("missing.pem"));
		this.app.apply(location + pem(this.second));
		assertThat(accepts(token(this.first, null))).isFalse();
		assertThat(accepts(token(this.second, null))).isTrue();
	}

	@Test
	void anotherKindOfDecoderNeedsARestart() throws Exception {
		this.app.start(web("servlet") + JWT + "jwk-set-uri=" + keySet(this.first).url());
		assertThat(this.app.reload(web("servlet") + JWT + "public-key-location=file:" + pem(this.second))
			.restartRequired()).containsExactly(JWT + "jwk-set-uri", JWT + "public-key-location");
		assertThat(accepts(token(this.first, null))).isTrue();
	}

	@ParameterizedTest
	@ValueSource(classes = { Caster.class, InheritingCaster.class })
	void applicationThatNeedsTheDecodersClassStillStarts(Class<?> user) throws Exception {
		String uri = web("servlet") + JWT + "jwk-set-uri=";
		this.app.start(uri + keySet(this.first).url(), user);
		assertThat(this.app.reload(uri + keySet(this.second).url()).restartRequired())
			.containsExactly(JWT + "jwk-set-uri");
	}

	private static String web(String type) {
		return "spring.main.web-application-type=" + type + "\n";
	}

	/**
	 * The application has no handler, so a request that is let in finds nothing.
	 */
	private boolean accepts(String token) throws IOException {
		String port = this.app.bean(Environment.class).getProperty("local.server.port");
		HttpURLConnection connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/")
			.toURL()
			.openConnection();
		connection.setRequestProperty("Authorization", "Bearer " + token);
		assertThat(connection.getResponseCode()).isIn(401, 404);
		return connection.getResponseCode() == 404;
	}

	private Backend keySet(JWK... keys) throws IOException {
		return this.app.closing(new Backend(new JWKSet(List.of(keys)).toString()));
	}

	private String issuer(RSAKey key) throws IOException {
		Backend issuer = this.app.closing(new Backend(""));
		issuer.answer = "{\"issuer\":\"" + issuer.url() + "\",\"jwks_uri\":\"" + keySet(key).url() + "\"}";
		return issuer.url();
	}

	private Path pem(RSAKey key) throws Exception {
		return Files.writeString(this.app.directory().resolve(key.getKeyID() + ".pem"),
				Base64.getEncoder().encodeToString(key.toRSAPublicKey().getEncoded()));
	}

	private static String token(RSAKey key, String issuer) throws JOSEException {
		SignedJWT token = new SignedJWT(new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(),
				new JWTClaimsSet.Builder().subject("user").issuer(issuer).audience("shop").build());
		token.sign(new RSASSASigner(key));
		return token.serialize();
	}

	static class Caster {

		final Object decoder;

		Caster(JwtDecoder decoder) {
			this.decoder = NimbusJwtDecoder.class.cast(decoder);
		}

	}

	static class InheritingCaster extends Caster {

		InheritingCaster(JwtDecoder decoder) {
			super(decoder);
		}

	}

}
