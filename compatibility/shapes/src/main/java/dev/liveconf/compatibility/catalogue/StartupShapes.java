package dev.liveconf.compatibility.catalogue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Named;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.client.support.BasicAuthenticationInterceptor;
import org.springframework.stereotype.Component;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.web.client.NoOpResponseErrorHandler;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;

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

	@Shape(listed = "called getInterceptors() and what it got has changed since", settings = Shape.EAGER)
	public static class SetUpThroughAGetter implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(RestTemplate.class).getInterceptors().size();
		}

		@Bean
		@Reloadable
		RestTemplate template(@Value("${v}") int v) {
			return withInterceptors(v);
		}

		@Bean
		Boolean plugin(RestTemplate template) {
			return template.getInterceptors().add(new BasicAuthenticationInterceptor("user", "word"));
		}

	}

	@Shape(listed = "called getInterceptors() and what it got has changed since")
	public static class SetUpByARunner implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(RestTemplate.class).getInterceptors().size();
		}

		@Bean
		@Reloadable
		RestTemplate template(@Value("${v}") int v) {
			return withInterceptors(v);
		}

		@Bean
		ApplicationRunner plugin(RestTemplate template) {
			return (arguments) -> template.getInterceptors().add(new BasicAuthenticationInterceptor("user", "word"));
		}

	}

	@Shape(listed = "called setErrorHandler() to set it up")
	public static class SetUpByAReadyListener implements Observed {

		@Override
		public Object observe(App app) {
			RestTemplate template = app.bean(RestTemplate.class);
			return template.getInterceptors().size() + " " + template.getErrorHandler().getClass();
		}

		@Bean
		@Reloadable
		RestTemplate template(@Value("${v}") int v) {
			return withInterceptors(v);
		}

		@EventListener
		void ready(ApplicationReadyEvent event) {
			event.getApplicationContext().getBean(RestTemplate.class).setErrorHandler(new NoOpResponseErrorHandler());
		}

	}

	@Shape
	public static class OnlyAskedByARunner implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(RestTemplate.class).getInterceptors().size();
		}

		@Bean
		@Reloadable
		RestTemplate template(@Value("${v}") int v) {
			return withInterceptors(v);
		}

		@Bean
		ApplicationRunner user(RestTemplate template) {
			return (arguments) -> Journal.note("has " + template.getInterceptors().size());
		}

	}

	@Shape(listed = "called get() while it was being set up")
	public static class KeptByARunner implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(Runner.class).kept;
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") String v) {
			return new Named(v);
		}

		@Component
		static class Runner implements ApplicationRunner {

			@Autowired
			private Source source;

			private String kept;

			@Override
			public void run(ApplicationArguments arguments) {
				this.kept = this.source.get();
			}

		}

	}

	@Shape(listed = "called mutate() while it was being set up")
	public static class MutatedClient implements Observed {

		@Override
		public Object observe(App app) {
			List<Integer> sizes = new ArrayList<>();
			app.bean(RestClient.Builder.class).requestInterceptors((all) -> sizes.add(all.size()));
			return sizes;
		}

		@Bean
		@Reloadable
		RestClient client(@Value("${v}") int v) {
			return RestClient.create(withInterceptors(v));
		}

		@Bean
		RestClient.Builder derived(RestClient client) {
			return client.mutate();
		}

	}

	private static RestTemplate withInterceptors(int count) {
		RestTemplate template = new RestTemplate();
		template.getInterceptors().addAll(Collections.nCopies(count, new BasicAuthenticationInterceptor("a", "b")));
		return template;
	}

}
