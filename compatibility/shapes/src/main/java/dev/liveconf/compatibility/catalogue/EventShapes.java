package dev.liveconf.compatibility.catalogue;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.Reloadable;
import dev.liveconf.compatibility.shape.App;
import dev.liveconf.compatibility.shape.Journal;
import dev.liveconf.compatibility.shape.Observed;
import dev.liveconf.compatibility.shape.Shape;
import dev.liveconf.compatibility.shape.Source;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.config.CronTask;
import org.springframework.scheduling.config.IntervalTask;
import org.springframework.scheduling.config.ScheduledTask;
import org.springframework.scheduling.config.ScheduledTaskHolder;
import org.springframework.stereotype.Component;

/**
 * Listeners and scheduled jobs.
 */
public final class EventShapes {

	private EventShapes() {
	}

	record Ping() {
	}

	static class Typed extends ApplicationEvent {

		Typed() {
			super("test");
		}

	}

	@Shape
	public static class Methods implements Observed {

		@Override
		public Object observe(App app) {
			return List.of(app.publish(new Ping()), app.publish("other"), app.bean(Outer.class).heard());
		}

		@Component
		@Reloadable
		static class Outer {

			@Value("${v}")
			private String v;

			private int heard;

			@Order(1)
			@EventListener
			String first(Ping ping) {
				Journal.note("first " + this.v);
				return "echo";
			}

			@Order(3)
			@EventListener
			private void third(Ping ping) {
				this.heard = 7;
				Journal.note("third " + this.v);
			}

			@EventListener(condition = "#text == 'echo'")
			void echo(String text) {
				Journal.note(text + this.v);
			}

			int heard() {
				return this.heard;
			}

		}

		@Component
		static class Between {

			@Order(2)
			@EventListener
			void second(Ping ping) {
				Journal.note("second");
			}

		}

	}

	@Shape
	public static class Interfaces implements Observed {

		@Override
		public Object observe(App app) {
			app.bean(Source.class);
			return List.of(app.publish(new Typed()).stream().sorted().toList(), app.publish(new Ping()));
		}

		@Component
		@Reloadable
		@Order(1)
		static class Open implements ApplicationListener<Typed> {

			@Value("${v}")
			private String v;

			@Override
			public void onApplicationEvent(Typed event) {
				Journal.note("class " + this.v);
			}

		}

		@Bean
		@Reloadable
		ApplicationListener<Typed> lambda(@Value("${v}") String v) {
			return (event) -> Journal.note("lambda " + v);
		}

		@Bean
		@Reloadable
		Source hidden(@Value("${v}") String v) {
			return new Hidden(v);
		}

		@Bean
		@Reloadable
		Closed closed(@Value("${v}") String v) {
			return new Closed(v);
		}

		record Hidden(String get) implements Source, ApplicationListener<Typed> {

			@Override
			public void onApplicationEvent(Typed event) {
				Journal.note("hidden " + this.get);
			}

			@EventListener
			void on(Ping ping) {
				Journal.note("hidden method " + this.get);
			}

		}

		record Closed(String v) implements ApplicationListener<Typed> {

			@Override
			public void onApplicationEvent(Typed event) {
				Journal.note("final " + this.v);
			}

			@EventListener
			void on(Ping ping) {
				Journal.note("final method " + this.v);
			}

		}

	}

	@Shape(settings = Shape.EAGER)
	public static class OtherListenerLater implements Observed {

		@Override
		public Object observe(App app) {
			return List.of(app.bean(Source.class).get(), app.publish(new Typed()), app.publish(new Ping()));
		}

		@Bean
		@Reloadable
		Source source(@Value("${v}") int v) {
			return (v == 1) ? new Old() : new New();
		}

		static class Old implements Source, ApplicationListener<Typed> {

			@Override
			public String get() {
				return "old";
			}

			@Override
			public void onApplicationEvent(Typed event) {
				Journal.note("old hears");
			}

			@EventListener
			void on(Ping ping) {
				Journal.note("old method");
			}

		}

		static class New implements Source, ApplicationListener<Typed> {

			@Override
			public String get() {
				return "new";
			}

			@Override
			public void onApplicationEvent(Typed event) {
				Journal.note("new hears");
			}

			@EventListener
			void on(Ping ping) {
				Journal.note("new method");
			}

		}

	}

	@Shape(settings = "spring.threads.virtual.enabled=true")
	@EnableScheduling
	public static class Jobs implements Observed {

		@Override
		public Object observe(App app) {
			List<String> tasks = new ArrayList<>();
			for (ScheduledTask task : app.bean(ScheduledTaskHolder.class).getScheduledTasks()) {
				task.getTask().getRunnable().run();
				Object when = (task.getTask() instanceof CronTask cron) ? cron.getExpression()
						: ((IntervalTask) task.getTask()).getIntervalDuration();
				tasks.add(task + " " + when + Journal.takeCalls());
			}
			return tasks.stream().sorted().toList();
		}

		@Component
		@Reloadable
		static class Job {

			@Value("${v}")
			private String v;

			@Scheduled(fixedDelayString = "${v}h", initialDelayString = "1h")
			void often() {
				Journal.note("often " + this.v);
			}

			@Scheduled(cron = "0 0 ${v} 29 2 *")
			private void rarely() {
				Journal.note("rarely " + this.v);
			}

		}

	}

	@Shape(listed = "SchedulingConfigurer only at start-up")
	@EnableScheduling
	public static class Configurer implements Observed {

		@Override
		public Object observe(App app) {
			return app.bean(ScheduledTaskHolder.class)
				.getScheduledTasks()
				.stream()
				.map((task) -> ((CronTask) task.getTask()).getExpression())
				.toList();
		}

		@Bean
		@Reloadable
		SchedulingConfigurer jobs(@Value("${v}") int v) {
			return (registrar) -> registrar.addCronTask(Thread::yield, "0 0 " + v + " 29 2 *");
		}

	}

}
