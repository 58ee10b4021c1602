package dev.liveconf.reload.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

import dev.liveconf.ConfigChange;
import dev.liveconf.Live;
import dev.liveconf.Secret;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.config.ScheduledTaskHolder;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A rebuilt object sees the new values, and nothing else does.
 */
class IsolationTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void onlyTheBuildSeesTheCandidate() {
		this.app.write("application.ini", "probe.name = one\nother = old\ngone = here").with(Probed.class).start();
		List<String> sources = this.app.environment()
			.getPropertySources()
			.stream()
			.map(PropertySource::getName)
			.toList();
		Probe.seen.clear();
		this.app.write("application.ini", "probe.name = two\nother = new").reload();
		assertThat(Probe.seen).containsExactly("own new null", "binder new", "thread old here", "singleton old");
		assertThat(this.app.environment().getPropertySources()).extracting(PropertySource::getName)
			.containsExactlyElementsOf(sources);
		assertThat(this.app.context()
			.getBean(BoundConfigurationProperties.class)
			.get(ConfigurationPropertyName.of("probe.name"))
			.getValue()).isEqualTo("one");
	}

	@Test
	void keyThatAnInitMethodReadsRebuildsTheType() {
		this.app.write("application.ini", "other = old").with(Probed.class).start();
		Probe.seen.clear();
		assertThat(this.app.write("application.ini", "other = new").reload().restartRequired()).isEmpty();
		assertThat(Probe.seen).startsWith("own new null");
	}

	@Test
	void copyIsNeitherScheduledNorAListener() {
		this.app.with(Busy.class, WithBusy.class).start().write("application.ini", "busy.size = 2").reload();
		assertThat(this.app.config().snapshot().get(Busy.class).size).isEqualTo(2);
		assertThat(this.app.context().getBean(ScheduledTaskHolder.class).getScheduledTasks()).hasSize(1);
		assertThat(((AbstractApplicationContext) this.app.context()).getApplicationListeners())
			.filteredOn(Busy.class::isInstance)
			.hasSize(1);
	}

	@Test
	void overrideGivesASecretsTextAndHidesIt() {
		this.app.start().config().override(Map.of("shop.greeting", Secret.of("x${y}")));
		assertThat(this.app.shop().greeting()).isEqualTo("x${y}");
		assertThat(this.app.components().status().history().generations().get(0).changes()).extracting(ConfigChange::to)
			.containsExactly("******");
	}

	@ConfigurationProperties("probe")
	static class Probe implements InitializingBean {

		static final List<String> seen = new ArrayList<>();

		@Autowired
		Environment environment;

		@Autowired
		ObjectProvider<StringBuilder> late;

		String name;

		void setName(String name) {
			this.name = name;
		}

		@Override
		public void afterPropertiesSet() {
			Supplier<String> read = () -> this.environment.getProperty("other") + " "
					+ this.environment.getProperty("gone");
			seen.add("own " + read.get());
			seen.add("binder " + Binder.get(this.environment).bind("other", String.class).orElse(null));
			seen.add("thread " + CompletableFuture.supplyAsync(read).join());
			if ("two".equals(this.name)) {
				seen.add("singleton " + this.late.getObject());
			}
		}

	}

	@EnableConfigurationProperties(Probe.class)
	static class Probed {

		@Autowired
		Live<Probe> probe;

		@Bean
		@Lazy
		static StringBuilder late(@Value("${other}") String other) {
			return new StringBuilder(other);
		}

	}

	@ConfigurationProperties("busy")
	static class Busy implements ApplicationListener<ContextRefreshedEvent> {

		int size;

		void setSize(int size) {
			this.size = size;
		}

		@Scheduled(cron = "@yearly")
		void work() {
		}

		@Override
		public void onApplicationEvent(ContextRefreshedEvent event) {
		}

	}

	@EnableScheduling
	static class WithBusy {

		@Autowired
		Live<Busy> busy;

	}

}
