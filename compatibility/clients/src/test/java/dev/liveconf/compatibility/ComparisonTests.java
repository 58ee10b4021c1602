package dev.liveconf.compatibility;

import java.io.IOException;
import java.util.List;

import brave.sampler.Sampler;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import dev.liveconf.ReloadResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.caffeine.CaffeineCache;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.security.oauth2.jwt.JwtDecoder;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * All entries at once, beside the same application with none, and beside a cold start.
 */
@ExtendWith(OutputCaptureExtension.class)
class ComparisonTests {

	private static final Class<?>[] SOURCES = { CacheTests.Prices.class, HttpTests.RestClientServices.class };

	private static final List<Class<?>> CLIENTS = List.of(JavaMailSenderImpl.class, LettuceConnectionFactory.class,
			CaffeineCacheManager.class, Sampler.class, JwtDecoder.class);

	@RegisterExtension
	final ClientApplication app = new ClientApplication();

	@Test
	void beforeAnEditTheApplicationIsAsItWas(CapturedOutput output) throws Exception {
		String settings = settings(1);
		ConfigurableApplicationContext plain = this.app.start(settings + "liveconf.apply=", SOURCES);
		int before = output.length();
		ConfigurableApplicationContext applied = this.app.start(settings, SOURCES);
		assertThat(output.toString().substring(before))
			.doesNotContainPattern("WARN.*(LiveConfig|BeanPostProcessorChecker)");
		assertThat(applied.getBeanDefinitionNames()).containsAll(List.of(plain.getBeanDefinitionNames()));
		assertThat(observe(applied)).isEqualTo(observe(plain));
		for (Class<?> type : CLIENTS) {
			assertThat(applied.getBeanNamesForType(type)).containsExactly(plain.getBeanNamesForType(type)).hasSize(1);
		}
	}

	@Test
	void afterAnEditItIsAsAfterAColdStart() throws Exception {
		ConfigurableApplicationContext edited = this.app.start(settings(1), SOURCES);
		List<Object> before = observe(edited);
		String next = settings(2);
		this.app.apply(next);
		List<Object> cold = observe(this.app.start(next + "liveconf.apply=", SOURCES));
		assertThat(observe(edited)).isEqualTo(cold).doesNotContainAnyElementsOf(before);
	}

	@Test
	void withNoEntryEachKeyIsListedAndNothingChanges() throws Exception {
		ConfigurableApplicationContext plain = this.app.start(settings(1) + "liveconf.apply=", SOURCES);
		List<Object> before = observe(plain);
		ReloadResult result = this.app.reload(settings(2) + "liveconf.apply=");
		assertThat(result.restartRequired()).hasSameSizeAs(result.changes());
		assertThat(observe(plain)).isEqualTo(before);
	}

	private String settings(int n) throws IOException, JOSEException {
		JWKSet keys = new JWKSet(new RSAKeyGenerator(2048).generate());
		return this.app.closing(new RedisServer("secret-" + n)).settings("secret-" + n) + """
				spring.main.web-application-type=servlet
				spring.mail.host=127.0.0.1
				spring.mail.username=user-%1$d
				spring.cache.type=caffeine
				spring.cache.caffeine.spec=maximumSize=%1$d
				management.tracing.sampling.probability=%2$d
				spring.security.oauth2.resourceserver.jwt.jwk-set-uri=%3$s
				spring.http.serviceclient.stock.base-url=%4$s
				""".formatted(n, n - 1, this.app.closing(new Backend(keys.toString())).url(),
				this.app.closing(new Backend("stock-" + n)).url());
	}

	private static List<Object> observe(ConfigurableApplicationContext context) {
		CaffeineCache cache = (CaffeineCache) context.getBean(CaffeineCacheManager.class).getCache("prices");
		return List.of(context.getBean(JavaMailSenderImpl.class).getUsername(),
				context.getBean(LettuceConnectionFactory.class).getPassword(),
				cache.getNativeCache().policy().eviction().orElseThrow().getMaximum(),
				context.getBean(Sampler.class).isSampled(1), context.getBean(HttpTests.Stock.class).get());
	}

}
