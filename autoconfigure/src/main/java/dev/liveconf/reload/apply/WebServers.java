package dev.liveconf.reload.apply;

import java.util.LinkedHashMap;
import java.util.Map;

import dev.liveconf.ReloadParticipant;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.WebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.boot.web.server.context.WebServerInitializedEvent;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.GenericApplicationListener;

/**
 * Finds the application's web server, and that of a separate management port, which has
 * the same limits.
 */
final class WebServers {

	private final ConfigurableApplicationContext context;

	private volatile @Nullable WebServer management;

	WebServers(ConfigurableApplicationContext context, boolean enabled) {
		this.context = context;
		if (enabled) {
			context.addApplicationListener(
					GenericApplicationListener.forEventType(WebServerInitializedEvent.class, (event) -> {
						if (WebServerApplicationContext.hasServerNamespace(event.getApplicationContext(),
								"management")) {
							this.management = event.getWebServer();
						}
					}));
		}
	}

	/**
	 * Return the participants by their names.
	 */
	Map<String, ReloadParticipant> find(Binder running) {
		Map<String, ReloadParticipant> found = new LinkedHashMap<>();
		add("the web server", (this.context instanceof WebServerApplicationContext web) ? web.getWebServer() : null,
				running, found);
		add("the management server", this.management, running, found);
		return found;
	}

	private static void add(String name, @Nullable WebServer server, Binder running,
			Map<String, ReloadParticipant> found) {
		ReloadParticipant limits = null;
		if (server != null && BuiltInParticipants.isPresent("org.springframework.boot.tomcat.TomcatWebServer")) {
			limits = TomcatLimits.of(server, running);
		}
		if (server != null && limits == null
				&& BuiltInParticipants.isPresent("org.springframework.boot.jetty.JettyWebServer")) {
			limits = JettyLimits.of(server, running);
		}
		if (limits != null) {
			found.put(name, limits);
		}
	}

}
