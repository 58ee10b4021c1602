package dev.liveconf.reload.live;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.autoconfigure.LiveConfAutoConfiguration;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.annotation.PostConstruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

@ExtendWith(OutputCaptureExtension.class)
class RebuildTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void javaBeanKeepsWhatItsFactoryAndInjectionGaveIt() {
		this.app.write("application.ini", "zone = eu\npool.size = 1\npool.tags.old = x\npool.limits.max = 1")
			.with(FromFactory.class)
			.start();
		Live<Pool> live = this.app.context().getBean(FromFactory.User.class).pool;
		Pool before = live.get();
		ReloadResult result = this.app.write("application.ini", "zone = us\npool.size = 2\npool.tags.new = y").reload();
		assertThat(live.get()).extracting("name", "zone", "size", "summary", "tags", "limits.max")
			.containsExactly("from factory", "us", 2, "us:2", Map.of("factory", "f", "new", "y"), 9);
		assertThat(before).extracting("zone", "size", "tags", "limits.max")
			.containsExactly("eu", 1, Map.of("factory", "f", "old", "x"), 1);
		assertThat(live.get().environment).isSameAs(this.app.environment());
		assertThat(this.app.context().getBean(FromFactory.class).calls).isOne();
		assertThat(result.restartRequired()).isEmpty();
	}

	@Test
	void failingInitializerOrSetterRejects() {
		this.app.with(FromFactory.class).start();
		assertThat(this.app.problems(this.app.write("application.ini", "pool.size = 13").reload()))
			.containsExactly("application.ini:1:13: pool is invalid: unlucky");
		assertThat(this.app.problems(this.app.write("application.ini", "pool.size = -1").reload()))
			.containsExactly("application.ini:1:13: pool.size is invalid: negative");
	}

	@Test
	void beansOfOneTypeAreToldApartByQualifier() {
		this.app.with(Two.class).start().write("application.ini", "a.max = 1\nb.max = 2").reload();
		assertThat(this.app.context().getBean("both")).isInstanceOfSatisfying(Supplier.class,
				(both) -> assertThat(both.get()).isEqualTo("1 2"));
	}

	@Test
	void constructorBoundClassUsesTheApplicationsConvertersAndAdvisors() {
		this.app.write("application.ini", "price.amount = 1 EUR").with(Converted.class).start();
		this.app.write("application.ini", "price.amount = 2 EUR\nprice.note = quiet").reload();
		assertThat(this.app.config().snapshot().get(Price.class)).extracting("amount.cents", "note")
			.containsExactly(200, "QUIET");
		assertThat(this.app.write("application.ini", "price.amount = cheap").reload().problems().get(0).hint())
			.isEqualTo("For input string: \"cheap\"");
		assertThat(
				this.app.problems(this.app.write("application.ini", "price.amount = 2 EUR\nprice.nate = x").reload()))
			.containsExactly("application.ini:2:14: price.nate is not a known key");
	}

	@Test
	void reloadableBeanFollowsReloadsWhereverItIsInjected() {
		Flags flags = this.app.with(WithFlags.class).start().context().getBean(Flags.class);
		assertThat(this.app.write("application.ini", "flags.beta = true").reload().restartRequired()).isEmpty();
		assertThat(flags.isBeta()).isTrue();
		assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(() -> flags.setBeta(false));
		Fixed fixed = this.app.context().getBean(Fixed.class);
		this.app.write("application.ini", "fixed.name = two").reload();
		assertThat(CompletableFuture.supplyAsync(fixed::name).join()).isEqualTo("two");
	}

	@Test
	void reloadableRecordStaysAsItIsAndIsToldTheAlternative(CapturedOutput output) {
		this.app.with(WithFinal.class).start();
		assertThat(output).contains("@Reloadable has no effect on " + Final.class.getName()
				+ ", because it is final. Inject Live<Final> instead.");
		assertThat(this.app.write("application.ini", "final.name = two").reload().restartRequired())
			.containsExactly("final.name");
	}

	@Test
	void beanThatCannotBeRebuiltIsNamedAtStartup(CapturedOutput output) {
		this.app.with(WithCounter.class).start();
		assertThat(output).contains(
				"Counting (prefix 'counting') cannot be rebuilt, because it holds a java.util.concurrent.atomic.AtomicInteger");
		assertThat(this.app.write("application.ini", "counting.start = 1").reload().restartRequired())
			.containsExactly("counting.start");
		assertThat(this.app.context().getBean(Counting.class).count).hasValue(0);
	}

	@Test
	void connectionPoolKeepsServingAndIsNeverBuiltTwice() throws Exception {
		this.app.write("application.ini", "db.jdbc-url = jdbc:h2:mem:first").with(WithPool.class).start();
		JdbcTemplate jdbc = new JdbcTemplate(this.app.context().getBean(DataSource.class));
		AtomicBoolean done = new AtomicBoolean();
		CompletableFuture<Set<String>> databases = CompletableFuture.supplyAsync(() -> {
			Set<String> names = new HashSet<>();
			do {
				names.add(jdbc.queryForObject("select database()", String.class));
			}
			while (!done.get());
			return names;
		});
		for (int i = 0; i < 20; i++) {
			assertThat(
					this.app.write("application.ini", "db.jdbc-url = jdbc:h2:mem:other" + i).reload().restartRequired())
				.containsExactly("db.jdbc-url");
		}
		assertThat(this.app.problems(this.app.write("application.ini", "db.maximum-pool-size = many").reload()))
			.containsExactly("application.ini:1:24: db.maximum-pool-size needs a whole number, but is \"many\"");
		done.set(true);
		assertThat(databases.get()).containsExactly("FIRST");
		assertThat(CountedPool.created).hasValue(1);
	}

	@Test
	void lazyBeansReloadToo() {
		this.app.shop("greeting = 'one'")
			.start("--spring.main.lazy-initialization=true")
			.shop("greeting = 'two'")
			.reload();
		assertThat(this.app.shop().greeting()).isEqualTo("two");
		this.app.shop("greeting = 'three'").reload();
		assertThat(this.app.shop().greeting()).isEqualTo("three");
	}

	@Test
	void childContextInjectsItsParentsTypes() {
		try (ConfigurableApplicationContext child = new SpringApplicationBuilder(Shop.Holder.class)
			.parent(this.app.start().context())
			.web(WebApplicationType.NONE)
			.run()) {
			this.app.shop("greeting = 'two'").reload();
			assertThat(child.getBean(Shop.Holder.class).live().get().greeting()).isEqualTo("two");
		}
	}

	@Test
	void applicationsOwnLiveBeanComesFirst() {
		assertThat(this.app.with(Shop.Enabled.class, OwnLive.class).start().live())
			.isSameAs(this.app.context().getBean("own"));
	}

	@Test
	void worksInAContextRunnerAndAddsNoSupplierBean() {
		new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(LiveConfAutoConfiguration.class))
			.withUserConfiguration(Shop.Enabled.class)
			.withPropertyValues("shop.greeting=test")
			.run((context) -> {
				context.getBean(LiveConfig.class).override(Map.of("shop.max-items", 2));
				assertThat(context.getBean(LiveConfig.class).reload().status())
					.isEqualTo(ReloadResult.Status.UNCHANGED);
				assertThat(context.getBean(Shop.Holder.class).live().get()).extracting(Shop::greeting, Shop::maxItems)
					.containsExactly("test", 2);
				assertThat(context).doesNotHaveBean(Supplier.class);
			});
	}

	static class Pool {

		@Value("${zone:none}")
		String zone;

		@Autowired
		Environment environment;

		String name;

		String summary;

		int size;

		final Map<String, String> tags = new HashMap<>();

		final Limits limits = new Limits();

		@PostConstruct
		void summarize() {
			Assert.state(this.size != 13, "unlucky");
			this.summary = this.zone + ":" + this.size;
		}

		void setSize(int size) {
			Assert.isTrue(size >= 0, "negative");
			this.size = size;
		}

		Map<String, String> getTags() {
			return this.tags;
		}

		Limits getLimits() {
			return this.limits;
		}

	}

	static class Limits {

		int max;

		void setMax(int max) {
			this.max = max;
		}

	}

	@Import(FromFactory.User.class)
	static class FromFactory {

		int calls;

		@Bean
		@ConfigurationProperties("pool")
		Pool pool() {
			this.calls++;
			Pool pool = new Pool();
			pool.name = "from factory";
			pool.tags.put("factory", "f");
			pool.limits.max = 9;
			return pool;
		}

		static class User {

			@Autowired
			Live<Pool> pool;

		}

	}

	static class OwnLive {

		@Bean
		Live<Shop> own(Shop shop) {
			return Live.of(shop);
		}

	}

	static class Two {

		@Bean
		@ConfigurationProperties("a")
		Limits first() {
			return new Limits();
		}

		@Bean
		@ConfigurationProperties("b")
		Limits second() {
			return new Limits();
		}

		@Bean
		Supplier<String> both(Live<Limits> first, @Qualifier("second") Live<Limits> other) {
			return () -> first.get().max + " " + other.get().max;
		}

	}

	record Money(int cents) {

	}

	@ConfigurationProperties(prefix = "price", ignoreUnknownFields = false)
	static class Price {

		final Money amount;

		final String note;

		Price(Money amount, String note) {
			this.amount = amount;
			this.note = note;
		}

	}

	@EnableConfigurationProperties(Price.class)
	static class Converted {

		@Bean
		@ConfigurationPropertiesBinding
		static Converter<String, Money> money() {
			return (text) -> new Money(100 * Integer.parseInt(text.replace(" EUR", "")));
		}

		@Bean
		static ConfigurationPropertiesBindHandlerAdvisor shouting() {
			return (parent) -> new AbstractBindHandler(parent) {

				@Override
				public Object onSuccess(ConfigurationPropertyName name, Bindable<?> target, BindContext context,
						Object result) {
					return super.onSuccess(name, target, context,
							(result instanceof String text) ? text.toUpperCase(Locale.ROOT) : result);
				}

			};
		}

	}

	@Reloadable
	@ConfigurationProperties("flags")
	static class Flags {

		private boolean beta;

		boolean isBeta() {
			return this.beta;
		}

		void setBeta(boolean beta) {
			this.beta = beta;
		}

	}

	@Reloadable
	@ConfigurationProperties("fixed")
	static class Fixed {

		private final String name;

		Fixed(String name) {
			this.name = name;
		}

		String name() {
			return this.name;
		}

	}

	@EnableConfigurationProperties({ Flags.class, Fixed.class })
	static class WithFlags {

	}

	@Reloadable
	@ConfigurationProperties("final")
	record Final(String name) {

	}

	@EnableConfigurationProperties(Final.class)
	static class WithFinal {

	}

	static class Counting {

		final AtomicInteger count = new AtomicInteger();

		void setStart(int start) {
			this.count.set(start);
		}

	}

	static class WithCounter {

		@Bean
		@ConfigurationProperties("counting")
		Counting counting() {
			return new Counting();
		}

		@Bean
		Object user(Live<Counting> counting) {
			return counting.toString();
		}

	}

	static class CountedPool extends HikariDataSource {

		static final AtomicInteger created = new AtomicInteger();

		CountedPool() {
			created.incrementAndGet();
		}

	}

	static class WithPool {

		@Bean
		@ConfigurationProperties("db")
		DataSource dataSource() {
			return new CountedPool();
		}

	}

}
