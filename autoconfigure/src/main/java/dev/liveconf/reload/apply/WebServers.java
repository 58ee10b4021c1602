package dev.liveconf.reload.apply;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

import dev.liveconf.core.bean.BeanClasses;
import org.jspecify.annotations.Nullable;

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

	private static final String MAIN = "web";

	private final ConfigurableApplicationContext context;

	/**
	 * They are kept, since Tomcat shows no connector while the context is stopped.
	 */
	private final Map<String, Function<AppliedConfig, Participant>> limits = new ConcurrentSkipListMap<>(
			Comparator.reverseOrder());

	WebServers(ConfigurableApplicationContext context, boolean enabled) {
		this.context = context;
		if (enabled) {
			context.addApplicationListener(
					GenericApplicationListener.forEventType(WebServerInitializedEvent.class, this::started));
		}
	}

	private void started(WebServerInitializedEvent event) {
		if (WebServerApplicationContext.hasServerNamespace(event.getApplicationContext(), "management")) {
			add("management", event.getWebServer());
		}
		else if (event.getApplicationContext() == this.context) {
			add(MAIN, event.getWebServer());
		}
	}

	Map<ParticipantId, Participant> find(Function<ParticipantId, AppliedConfig> applied) {
		add(MAIN, (this.context instanceof WebServerApplicationContext web) ? web.getWebServer() : null);
		Map<ParticipantId, Participant> found = new LinkedHashMap<>();
		this.limits.forEach((name, factory) -> {
			ParticipantId id = ParticipantId.Kind.SERVER.of(name);
			found.put(id, factory.apply(applied.apply(id)));
		});
		return found;
	}

	private void add(String name, @Nullable WebServer server) {
		Function<AppliedConfig, Participant> factory = null;
		if (server != null && BeanClasses.isPresent("org.springframework.boot.tomcat.TomcatWebServer")) {
			factory = TomcatLimits.of(server);
		}
		if (server != null && factory == null
				&& BeanClasses.isPresent("org.springframework.boot.jetty.JettyWebServer")) {
			factory = JettyLimits.of(server);
		}
		if (factory != null) {
			this.limits.put(name, factory);
		}
	}

}
