package dev.liveconf.compatibility.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.util.LinkedCaseInsensitiveMap;

/**
 * What is done with a reloadable bean, or by one, between its creation and the end of
 * start-up.
 */
public final class StartupShapes {

	private StartupShapes() {
	}

	@Shape
	public static class TakesInStart implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Worker.class).taken();
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return new Named(v);
		}

		@Component
		@Reloadable
		static class Worker implements SmartLifecycle {

			@Autowired
			private Source source;

			private volatile String taken;

			String taken() {
				return this.taken;
			}

			@Override
			public void start() {
				this.taken = this.source.get();
			}

			@Override
			public void stop() {
				this.taken = null;
			}

			@Override
			public boolean isRunning() {
				return this.taken != null;
			}

		}

	}

	@Shape(listed = "called get() while it was being set up")
	public static class TakenByARefreshListener implements Observed {

		private String taken;

		@Override
		public Object observe(App app) {
			return this.taken;
		}

		@EventListener
		void refreshed(ContextRefreshedEvent event) {
			this.taken = event.getApplicationContext().getBean(Source.class).get();
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return new Named(v);
		}

	}

	static class Audit {

		private final AtomicLong count = new AtomicLong();

		private final Map<String, String> headers = new LinkedCaseInsensitiveMap<>();

		private final List<String> rules = new ArrayList<>();

		private final List<String> staleView = this.rules.subList(0, 0);

		Audit(String v) {
			this.rules.add(v);
		}

		void log(Object... parts) {
			this.count.addAndGet(parts.length + this.headers.entrySet().size());
		}

		Audit add(String rule) {
			this.rules.add(rule);
			return this;
		}

		String describe() {
			return this.rules.toString();
		}

	}

	@Shape
	public static class OnlyCounted implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Audit audit(@Value("${v}") String v) {
			return new Audit(v);
		}

		@Bean
		Source user(Audit audit) {
			audit.log("created", 1);
			return audit::describe;
		}

	}

	@Shape(listed = "called add() to set it up")
	public static class SetUpFluently implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Source.class).get();
		}

		@Bean
		@Reloadable
		Audit audit(@Value("${v}") String v) {
			return new Audit(v);
		}

		@Bean
		Source user(Audit audit) {
			return audit.add("rule")::describe;
		}

	}

}
