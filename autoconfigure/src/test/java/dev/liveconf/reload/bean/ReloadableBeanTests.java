package dev.liveconf.reload.bean;

import java.io.IOException;
import java.net.ConnectException;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import dev.liveconf.Live;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.Shop;
import dev.liveconf.testing.TestApp;
import jakarta.annotation.PostConstruct;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.aop.framework.autoproxy.DefaultAdvisorAutoProxyCreator;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.context.event.EventListener;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.IntervalTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ReloadableBeanTests {

	private static final List<String> log = new CopyOnWriteArrayList<>();

	private static volatile boolean serverIsDown;

	@RegisterExtension
	final TestApp app = new TestApp();

	@BeforeEach
	void reset() {
		log.clear();
		serverIsDown = false;
	}

	@Test
	void onlyBeansThatReadAChangeAreRebuiltAndAllSwitchTogether() {
		save("url=a", "cents=1").with(Clients.class).start();
		Checkout checkout = bean(Checkout.class);
		assertThat(log).containsExactlyInAnyOrder("open a", "tariff 1", "quote a 1", "holder");
		log.clear();
		assertThat(save("url=a", "cents=2").reload().restartRequired()).isEmpty();
		assertThat(log).containsExactly("tariff 2", "quote a 2");
		log.clear();
		assertThat(save("url=b", "cents=2").reload().restartRequired()).isEmpty();
		assertThat(log).containsExactly("open b", "quote b 2");
		assertThat(List.of(checkout.client().get().url(), checkout.tariff().cents(), checkout.quote().get(),
				bean(Client.class).url()))
			.containsExactly("b", 2, "b 2", "b");
	}

	@Test
	void failedBuildRejectsTheEditAndDestroysWhatWasBuilt() {
		save("url=a", "cents=1").with(Clients.class).start();
		log.clear();
		ReloadResult result = save("url=b", "cents=13").reload();
		assertThat(this.app.problems(result)).containsExactly(
				"application.properties:1:5: url has changed, and the bean 'quote' cannot be built: unlucky",
				"application.properties:2:7: cents has changed, and the bean 'quote' cannot be built: unlucky");
		assertThat(log).containsExactlyInAnyOrder("open b", "tariff 13", "close b");
		assertThat(bean(Checkout.class).quote().get()).isEqualTo("a 1");
		assertThat(bean(Tariff.class).cents()).isEqualTo(1);
	}

	@Test
	void dryRunBuildsAndDestroys() {
		save("url=a", "cents=1").with(Clients.class).start();
		log.clear();
		assertThat(save("url=b", "cents=1").config().check().status()).isEqualTo(ReloadResult.Status.APPLIED);
		assertThat(log).containsExactly("open b", "quote b 1", "close b");
		assertThat(bean(Checkout.class).client().get().url()).isEqualTo("a");
	}

	@Test
	void failureThatMayPassIsTriedAgainAndLoggedOnceWithoutSecrets(CapturedOutput output) {
		save("url=a", "cents=1").with(Clients.class).watching().start("--liveconf.secrets.patterns=url");
		serverIsDown = true;
		save("url=canary-77", "cents=1");
		await().until(() -> Collections.frequency(log, "refused") >= 2);
		serverIsDown = false;
		await().until(() -> bean(Checkout.class).client().get().url().equals("canary-77"));
		assertThat(output.toString()).containsOnlyOnce("Reload rejected")
			.contains("the bean 'client' cannot be built: cannot reach ******")
			.doesNotContain("canary");
	}

	@Test
	void replacedBeanIsDestroyedAfterTheDelay() {
		save("url=a", "cents=1").with(Clients.class).start("--liveconf.close-delay=100ms");
		save("url=b", "cents=1").reload();
		await().until(() -> log.contains("close a"));
		assertThat(log).doesNotContain("close b");
	}

	@Test
	void burstWaitsItsDelayAndShutdownDestroysEachOnceAfterItsUsers() {
		save("url=0", "cents=1").with(Clients.class).start();
		for (int i = 1; i <= 30; i++) {
			save("url=" + i, "cents=1").reload();
		}
		assertThat(log).filteredOn((line) -> line.startsWith("close")).isEmpty();
		this.app.context().close();
		assertThat(log).filteredOn((line) -> line.startsWith("close"))
			.containsExactlyElementsOf(IntStream.rangeClosed(0, 30).mapToObj((i) -> "close " + i).toList());
		assertThat(log).containsSubsequence("checkout ends", "close 30");
	}

	@Test
	void holderOfABeanWithoutAProxyDoesNotFollowAndItsInstanceStaysOpen(CapturedOutput output) {
		save("url=a", "cents=1").with(Clients.class, PlainUser.class).start("--liveconf.close-delay=0");
		assertThat(output).contains(PlainUser.class.getName() + " does not follow @Reloadable "
				+ Clients.class.getName()
				+ ".client, because it got the instance itself, since Client is final. Changes to that bean's keys need a "
				+ "restart. Inject Live<Client>, and call get() at each use.");
		assertThat(save("url=b", "cents=2").reload().restartRequired()).containsExactly("url");
		assertThat(bean(Checkout.class).client().get().url()).isEqualTo("b");
		assertThat(save("url=a", "cents=2").reload().restartRequired()).isEmpty();
		await().until(() -> log.contains("close b"));
		assertThat(log).doesNotContain("close a");
		this.app.context().close();
		assertThat(log).filteredOn("close a"::equals).hasSize(2);
	}

	@Test
	void plainPropertiesAndTheEnvironmentGiveTheNewValuesToTheBuildAlone() {
		this.app.shop("greeting = 'one'").with(Shop.Enabled.class, Greetings.class).start();
		Shop plain = bean(Shop.class);
		ReloadResult result = this.app.shop("greeting = 'two'").reload();
		assertThat(bean(Supplier.class).get()).isEqualTo("two two two, others see one one");
		assertThat(bean(Shop.class)).isSameAs(plain);
		assertThat(result.restartRequired()).isEmpty();
	}

	@Test
	void schedulesListenersAndLifecycleBelongToTheInstanceInForce() {
		save("name=a", "delay=1h").with(Workers.class).start();
		this.app.context().publishEvent("one");
		assertThat(save("name=b", "delay=never").reload().status()).isEqualTo(ReloadResult.Status.REJECTED);
		save("name=c", "delay=1h").config().check();
		this.app.context().publishEvent("two");
		assertThat(save("name=a", "delay=2h").reload().restartRequired()).isEmpty();
		save("name=d", "delay=2h").reload();
		this.app.context().publishEvent("three");
		this.app.config().override(Map.of("shop.greeting", "Hi"));
		assertThat(bean(ScheduledTaskHolder.class).getScheduledTasks()).singleElement().satisfies((task) -> {
			assertThat(((IntervalTask) task.getTask()).getIntervalDuration()).hasHours(2);
			task.getTask().getRunnable().run();
		});
		this.app.context().close();
		assertThat(log).containsExactly("a starts", "a hears one", "a hears two", "a stops", "a starts", "a stops",
				"d starts", "d hears three", "d sees Hi", "d works", "d stops");
	}

	@Test
	void factoryMethodMayChooseAmongOtherBeansAndClasses() {
		save("choice=shared").with(Choices.class).start("--liveconf.close-delay=0");
		Supplier<?> chosen = bean(Supplier.class);
		save("choice=own", "own.name=one").reload();
		assertThat(chosen.get()).isEqualTo("one");
		save("choice=shared", "own.name=one").reload();
		assertThat(chosen.get()).isEqualTo("shared");
		await().until(() -> log.contains("close one"));
		save("choice=shared", "own.name=two").reload();
		assertThat(log).containsExactly("init shared", "choose", "choose", "init one", "choose", "close one");
	}

	@Test
	void jdkClassIsProxiedAndAdviceAppliesOnce() {
		save("zone=UTC").with(Advised.class).start();
		save("zone=Asia/Tokyo").reload();
		assertThat(bean(Clock.class).getZone()).hasToString("Asia/Tokyo");
		assertThat(bean(Advised.Zone.class).name()).isEqualTo("[Asia/Tokyo]");
	}

	@Test
	void editThatReachesOneOfAHundredBeansBuildsOne() {
		this.app
			.customize(
					(application) -> application.addInitializers(
							(GenericApplicationContext context) -> IntStream.range(0, 100)
								.forEach((i) -> context.registerBean("counted" + i, Counted.class,
										() -> new Counted(context.getEnvironment().getProperty("n" + i, "0"))))))
			.start();
		assertThat(log).hasSize(100);
		save("n7=1").reload();
		assertThat(log).hasSize(101).endsWith("1");
	}

	private <T> T bean(Class<T> type) {
		return this.app.context().getBean(type);
	}

	private TestApp save(String... lines) {
		return this.app.write("application.properties", String.join("\n", lines));
	}

	@Import({ Tariff.class, Checkout.class, Holder.class })
	static class Clients {

		@Bean
		@Reloadable
		Client client(@Value("${url}") String url) throws IOException {
			if (serverIsDown) {
				log.add("refused");
				throw new ConnectException("cannot reach " + url);
			}
			log.add("open " + url);
			return new Client(url);
		}

		@Bean
		@Reloadable
		String quote(Client client, Tariff tariff) {
			Assert.isTrue(tariff.cents() != 13, "unlucky");
			log.add("quote " + client.url() + " " + tariff.cents());
			return client.url() + " " + tariff.cents();
		}

	}

	record Client(String url) implements AutoCloseable {

		@Override
		public void close() {
			log.add("close " + this.url);
		}

	}

	@Reloadable
	static class Tariff {

		@Value("${cents}")
		private int cents;

		@PostConstruct
		void init() {
			log.add("tariff " + this.cents);
		}

		int cents() {
			return this.cents;
		}

	}

	@Reloadable
	static class Holder {

		Holder(Tariff proxy, Live<Client> client, @Value("${cents}") Live<Integer> cents) {
			log.add("holder");
		}

	}

	record Checkout(Live<Client> client, Tariff tariff, Live<String> quote) implements DisposableBean {

		@Override
		public void destroy() {
			log.add("checkout ends");
		}

	}

	record PlainUser(Client client) {
	}

	static class Greetings {

		@Bean
		@Reloadable
		Supplier<String> greeting(Shop shop, Live<Shop> live, Environment environment) {
			String others = CompletableFuture
				.supplyAsync(() -> live.get().greeting() + " " + environment.getProperty("shop.greeting"),
						(task) -> new Thread(task).start())
				.join();
			String text = shop.greeting() + " " + live.get().greeting() + " " + environment.getProperty("shop.greeting")
					+ ", others see " + others;
			return () -> text;
		}

	}

	@EnableScheduling
	@EnableConfigurationProperties(Shop.class)
	static class Workers {

		@Bean
		@Reloadable
		Runnable worker(@Value("${name}") String name, Live<Shop> shop) {
			shop.onChange((before, after) -> log.add(name + " sees " + after.greeting()));
			return new Worker(name);
		}

	}

	static class Worker implements Runnable, SmartLifecycle {

		private final String name;

		private volatile boolean running;

		Worker(String name) {
			this.name = name;
		}

		@Override
		@Scheduled(fixedDelayString = "${delay}", initialDelayString = "1h")
		public void run() {
			log.add(this.name + " works");
		}

		@EventListener(condition = "#text != 'ignored'")
		private void hear(String text) {
			log.add(this.name + " hears " + text);
		}

		@Override
		public void start() {
			this.running = log.add(this.name + " starts");
		}

		@Override
		public void stop() {
			this.running = !log.add(this.name + " stops");
		}

		@Override
		public boolean isRunning() {
			return this.running;
		}

	}

	static class Choices {

		@Bean(defaultCandidate = false)
		Named shared() {
			return new Named("shared");
		}

		@Bean
		@Primary
		@Reloadable
		Supplier<String> chosen(@Value("${choice}") String choice, @Qualifier("shared") Named shared,
				Environment environment) {
			log.add("choose");
			return choice.equals("shared") ? shared : new Named(environment.getProperty("own.name"));
		}

	}

	record Named(String get) implements Supplier<String>, AutoCloseable, InitializingBean {

		@Override
		public void afterPropertiesSet() {
			log.add("init " + this.get);
		}

		@Override
		public void close() {
			log.add("close " + this.get);
		}

	}

	@Import(Advised.Zone.class)
	static class Advised {

		@Bean
		static DefaultAdvisorAutoProxyCreator creator() {
			return new DefaultAdvisorAutoProxyCreator();
		}

		@Bean
		static NameMatchMethodPointcutAdvisor brackets() {
			NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(
					(org.aopalliance.intercept.MethodInterceptor) (call) -> "[" + call.proceed() + "]");
			advisor.setClassFilter(Zone.class::isAssignableFrom);
			advisor.setMappedName("name");
			return advisor;
		}

		@Bean
		@Reloadable
		Clock clock(@Value("${zone}") ZoneId zone) {
			return Clock.system(zone);
		}

		@Reloadable
		static class Zone {

			@Value("${zone}")
			String name;

			protected String name() {
				return this.name;
			}

		}

	}

	@Reloadable
	static class Counted {

		Counted(String value) {
			log.add(value);
		}

	}

}
