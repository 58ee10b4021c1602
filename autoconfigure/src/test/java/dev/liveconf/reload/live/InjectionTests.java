package dev.liveconf.reload.live;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.Reloadable;
import dev.liveconf.Subscription;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.test.context.bean.override.convention.TestBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

@ExtendWith(OutputCaptureExtension.class)
class InjectionTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void liveIsOfTheBeanThatPlainInjectionPicks() {
		this.app.write("application.ini",
				"main.url = main\nreplica.url = replica\nspare.name = spare\nusual.name = usual\ntimeouts.a = 1s\nsizes.a = 2")
			.with(Candidates.class, User.class)
			.start();
		User user = this.app.context().getBean(User.class);
		assertThat(List.of(user.db.get(), user.pool.get(), user.spare.get())).containsExactly(user.plainDb,
				user.plainPool, this.app.context().getBean("spare"));
		assertThat(user.db.get().url).isEqualTo("replica");
		this.app.write("application.ini", "timeouts.a = 3s\nsizes.a = 4").reload();
		assertThat(user.timeouts.get()).isEqualTo(Map.of("a", Duration.ofSeconds(3)));
		assertThat(user.optional.getIfAvailable()).isNull();
		assertThat(user.provided.getObject()).isSameAs(user.db);
	}

	@Test
	void typeThatIsNotRegisteredIsNamedWithTheCure(CapturedOutput output) {
		assertThatThrownBy(() -> this.app.with(Shop.Holder.class).start())
			.hasRootCauseInstanceOf(NoLiveTypeException.class);
		assertThat(output)
			.contains("Live<Shop> cannot be injected, because no bean of type dev.liveconf.testing.Shop qualifies.",
					"Register the type, as with @EnableConfigurationProperties(Shop.class)")
			.doesNotContain("Consider defining");
	}

	@Test
	void configurationClassCanBeReloadable() {
		this.app.write("application.ini", "mail.host = one").with(MailConfiguration.class).start();
		this.app.write("application.ini", "mail.host = two").reload();
		assertThat(this.app.context().getBean(MailConfiguration.class).getHost()).isEqualTo("two");
		assertThat(this.app.context().getBean("sender")).hasToString("one");
	}

	@Test
	void reloadableIsEqualToItselfAndHasTheFieldsOfItsInstance() {
		Compared bean = this.app.with(Compared.class).start().context().getBean(Compared.class);
		assertThat(bean.equals(bean) && bean.equals(new Compared()) && !bean.equals("other")).isTrue();
		assertThat(bean.name).isEqualTo("name");
	}

	@Nested
	@SpringJUnitConfig(Shop.Enabled.class)
	class InAPlainTestContext {

		@Test
		void liveIsInjectedAndFollowsAnOverride(@Autowired Shop.Holder holder, @Autowired LiveConfig config) {
			try (Subscription override = config.override(Map.of("shop.max-items", 3))) {
				assertThat(holder.live().get().maxItems()).isEqualTo(3);
			}
		}

	}

	@Nested
	@SpringBootTest(classes = Shop.Enabled.class, properties = { "shop.max-items=4", "liveconf.watch.enabled=false" })
	class InABootTestOfSomeClasses {

		@Test
		void liveIsInjected(@Autowired Shop.Holder holder) {
			assertThat(holder.live().get().maxItems()).isEqualTo(4);
		}

	}

	@Nested
	@SpringBootTest(classes = Shop.Enabled.class, properties = "liveconf.watch.enabled=false")
	class InATestThatReplacesTheBean {

		@TestBean
		Shop shop;

		static Shop shop() {
			return new Binder(new MapConfigurationPropertySource()).bindOrCreate("shop", Shop.class);
		}

		@Test
		void liveKeepsTheReplacement(@Autowired Shop.Holder holder, @Autowired LiveConfig config) {
			try (Subscription override = config.override(Map.of("shop.max-items", 9))) {
				assertThat(holder.live().get()).isSameAs(this.shop);
			}
		}

	}

	@Nested
	@SpringJUnitConfig(Db.class)
	class InATestContextThatDoesNotUseIt {

		@Test
		void nothingIsAdded(@Autowired ApplicationContext context) {
			assertThat(context.getBeanNamesForType(LiveConfig.class)).isEmpty();
		}

	}

	static class Db {

		String url;

		void setUrl(String url) {
			this.url = url;
		}

	}

	static class Replica extends Db {

	}

	static class Pool {

		void setName(String name) {
		}

	}

	static class Candidates {

		@Bean
		@ConfigurationProperties("main")
		Db main() {
			return new Db();
		}

		@Bean
		@Primary
		@ConfigurationProperties("replica")
		Replica replica() {
			return new Replica();
		}

		@Bean(defaultCandidate = false)
		@ConfigurationProperties("spare")
		Pool spare() {
			return new Pool();
		}

		@Bean
		@ConfigurationProperties("usual")
		Pool usual() {
			return new Pool();
		}

		@Bean
		@ConfigurationProperties("timeouts")
		Map<String, Duration> durations() {
			return new HashMap<>();
		}

		@Bean
		@ConfigurationProperties("sizes")
		Map<String, Integer> numbers() {
			return new HashMap<>();
		}

	}

	record User(Live<Db> db, Db plainDb, Live<Pool> pool, Pool plainPool, @Qualifier("spare") Live<Pool> spare,
			Live<Map<String, Duration>> timeouts, ObjectProvider<Live<Shop>> optional,
			ObjectProvider<Live<Db>> provided) {

	}

	@Reloadable
	@Configuration
	@ConfigurationProperties("mail")
	static class MailConfiguration {

		private String host;

		String getHost() {
			return this.host;
		}

		void setHost(String host) {
			this.host = host;
		}

		@Bean
		StringBuilder sender() {
			return new StringBuilder(this.host);
		}

	}

	@Reloadable
	@ConfigurationProperties("compared")
	static class Compared {

		public String name = "name";

		@Override
		public boolean equals(Object other) {
			return other != null && getClass() == other.getClass() && this.name.equals(((Compared) other).name);
		}

		@Override
		public int hashCode() {
			return this.name.hashCode();
		}

	}

}
