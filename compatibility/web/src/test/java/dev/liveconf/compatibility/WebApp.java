package dev.liveconf.compatibility;

import dev.liveconf.Live;
import dev.liveconf.Reloadable;
import jakarta.validation.constraints.Min;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@EnableAutoConfiguration
@EnableConfigurationProperties({ WebApp.Settings.class, WebApp.Flags.class })
public class WebApp {

	private final Live<Settings> settings;

	private final Flags flags;

	WebApp(Live<Settings> settings, Flags flags) {
		this.settings = settings;
		this.flags = flags;
	}

	public static void main(String[] args) {
		SpringApplication.run(WebApp.class, args);
	}

	@GetMapping("/size")
	String size() {
		return this.settings.get().size() + " " + this.flags.getSize();
	}

	@GetMapping("/watchers")
	String watchers() {
		return "" + Thread.getAllStackTraces()
			.keySet()
			.stream()
			.filter((thread) -> thread.getName().equals("liveconf-watcher"))
			.count();
	}

	@Validated
	@ConfigurationProperties("app")
	record Settings(@Min(1) int size) {

	}

	@Reloadable
	@ConfigurationProperties("app")
	static class Flags {

		private int size;

		int getSize() {
			return this.size;
		}

		void setSize(int size) {
			this.size = size;
		}

	}

}
