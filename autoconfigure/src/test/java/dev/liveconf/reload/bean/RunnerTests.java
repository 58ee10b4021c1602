package dev.liveconf.reload.bean;

import java.util.HashMap;
import java.util.Map;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.liveconf.ReloadResult;
import dev.liveconf.Reloadable;
import dev.liveconf.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What a runner, or code after it, does with a reloadable bean.
 */
@ExtendWith(OutputCaptureExtension.class)
class RunnerTests {

	@RegisterExtension
	final TestApp app = new TestApp();

	@Test
	void cacheThatALambdaPutsIntoAnotherBeansMapIsSeen() {
		assertThat(edit(KeepsACache.class).restartRequired()).containsExactly("size");
	}

	@Test
	void cacheThatABeanTakesLaterIsSeen() {
		start(WarmsUp.class);
		this.app.context().getBean(Caches.class).kept.put("b",
				this.app.context().getBean(CacheManager.class).getCache("b"));
		assertThat(save(2).reload().restartRequired()).containsExactly("size");
	}

	@Test
	void laterCallThatIsNoSetterIsNamedToo(CapturedOutput output) {
		start(WarmsUp.class);
		this.app.context()
			.getBean(CaffeineCacheManager.class)
			.registerCustomCache("codes", Caffeine.newBuilder().build());
		save(2).reload();
		assertThat(output).containsPattern("On the replaced instance .* called registerCustomCache");
	}

	@Test
	void callsThatCannotBeTracedAreNamedOnceAtTheRebuild(CapturedOutput output) {
		start(CopiesAValue.class);
		this.app.context().getBean(CaffeineCacheManager.class).setAllowNullValues(false);
		assertThat(output).doesNotContain("replaced instance");
		assertThat(save(2).reload().restartRequired()).isEmpty();
		save(3).reload();
		assertThat(output.toString().replace(getClass().getName(), "").replace("$", ""))
			.containsOnlyOnce("On the replaced instance")
			.contains("On the replaced instance of Caches.caches, CopiesAValue called isAllowNullValues(), and  called "
					+ "setAllowNullValues(). Whatever was kept or set in that way does not pass to the new instance.");
	}

	@Test
	void runnerThatOnlyUsesABeanLeavesItFollowing() {
		assertThat(edit(WarmsUp.class).restartRequired()).isEmpty();
	}

	private ReloadResult edit(Class<?> runner) {
		start(runner);
		return save(2).reload();
	}

	private void start(Class<?> runner) {
		save(1).with(Caches.class, runner).start();
	}

	private TestApp save(int size) {
		return this.app.write("application.properties", "size=" + size);
	}

	static class Caches {

		final Map<String, Cache> kept = new HashMap<>();

		@Bean
		@Reloadable
		CaffeineCacheManager caches(@Value("${size}") int size) {
			CaffeineCacheManager manager = new CaffeineCacheManager();
			manager.setCacheSpecification("maximumSize=" + size);
			return manager;
		}

	}

	static class KeepsACache {

		@Bean
		ApplicationRunner runner(CacheManager manager, Caches holder) {
			return (arguments) -> holder.kept.put("a", manager.getCache("a"));
		}

	}

	static class CopiesAValue {

		boolean copy;

		@Bean
		ApplicationRunner runner(CaffeineCacheManager manager) {
			return (arguments) -> this.copy = manager.isAllowNullValues();
		}

	}

	static class WarmsUp {

		@Bean
		ApplicationRunner runner(CacheManager manager) {
			return (arguments) -> {
				manager.getCache("a").put("key", "value");
				manager.resetCaches();
			};
		}

	}

}
