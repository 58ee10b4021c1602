package dev.liveconf.compatibility.catalogue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.BootModule;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;

/**
 * What Spring Security looks up.
 */
public final class SecurityShapes {

	private SecurityShapes() {
	}

	@RestController
	static class Hello {

		@GetMapping("/hello")
		String hello() {
			return "hello";
		}

	}

	private static SecretKey key(String v) {
		return new SecretKeySpec(v.repeat(32).getBytes(StandardCharsets.UTF_8), "HmacSHA256");
	}

	/**
	 * Return the answers to a token that the first key has signed, and to one of the
	 * second.
	 */
	private static List<String> callWithEachKey(App app) {
		return Stream.of("1", "2")
			.map((v) -> NimbusJwtEncoder.withSecretKey(key(v)).build())
			.map((encoder) -> encoder.encode(JwtEncoderParameters.from(JwtClaimsSet.builder().subject("user").build())))
			.map((token) -> app.get("/hello", "Authorization", "Bearer " + token.getTokenValue()))
			.toList();
	}

	private static String callWithPassword(App app, String password) {
		return app.get("/hello", "Authorization", "Basic " + HttpHeaders.encodeBasicAuth("user", password, null));
	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY })
	@Import(Hello.class)
	public static class Decoder implements Observed {

		@Override
		public Object observe(App app) {
			return callWithEachKey(app);
		}

		@Bean
		@Reloadable
		JwtDecoder decoder(@Value("${v}") String v) {
			return NimbusJwtDecoder.withSecretKey(key(v)).build();
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY },
			listed = "got the instance itself, since NimbusJwtDecoder is final")
	@Import(Hello.class)
	public static class FinalDecoder implements Observed {

		@Override
		public Object observe(App app) {
			return callWithEachKey(app);
		}

		@Bean
		@Reloadable
		NimbusJwtDecoder decoder(@Value("${v}") String v) {
			return NimbusJwtDecoder.withSecretKey(key(v)).build();
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY }, settings = Shape.EAGER)
	@Import(Hello.class)
	public static class AutomaticCors implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/hello", "Origin", "https://1.example") + app.get("/hello", "Origin", "https://2.example");
		}

		@Bean
		@Reloadable
		CorsConfigurationSource corsConfigurationSource(@Value("${v}") String v) {
			CorsConfiguration cors = new CorsConfiguration().applyPermitDefaultValues();
			cors.setAllowedOrigins(List.of("https://" + v + ".example"));
			UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
			source.registerCorsConfiguration("/**", cors);
			return source;
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY })
	@Import(Hello.class)
	public static class Users implements Observed {

		@Override
		public Object observe(App app) {
			return callWithPassword(app, "1") + callWithPassword(app, "2");
		}

		@Bean
		@Reloadable
		UserDetailsService users(@Value("${v}") String v) {
			return (name) -> User.withUsername(name).password("{noop}" + v).build();
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY })
	@Import(Hello.class)
	public static class Chain implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/hello");
		}

		@Bean
		@Reloadable
		SecurityFilterChain chain(HttpSecurity http, @Value("${v}") int v) {
			return http
				.authorizeHttpRequests(
						(requests) -> requests.anyRequest().access((who, what) -> new AuthorizationDecision(v == 2)))
				.build();
		}

	}

	@Shape(with = { BootModule.WEB, BootModule.SECURITY })
	@EnableMethodSecurity
	public static class MethodSecurity implements Observed {

		@Override
		public Object observe(App app) {
			return app.get("/guarded?level=1") + app.get("/guarded?level=2");
		}

		@Bean
		SecurityFilterChain chain(HttpSecurity http) {
			return http.build();
		}

		@Reloadable
		@RestController
		static class Guarded {

			@GetMapping("/guarded")
			@PreAuthorize("@gate.test(#level)")
			public String guarded(@RequestParam int level) {
				return "in";
			}

		}

		@Bean
		@Reloadable
		IntPredicate gate(@Value("${v}") int v) {
			return (level) -> level == v;
		}

	}

}
