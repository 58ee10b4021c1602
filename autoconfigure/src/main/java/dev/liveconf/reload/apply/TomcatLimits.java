package dev.liveconf.reload.apply;

import java.util.Set;
import java.util.function.Function;

import org.apache.coyote.AbstractProtocol;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.WebServer;

/**
 * Applies Tomcat's thread and connection limits. With virtual threads, or an executor of
 * the application's, Tomcat reports no thread limits, and so their keys are not taken.
 */
record TomcatLimits(AbstractProtocol<?> protocol, AppliedConfig applied) implements Participant {

	static @Nullable Function<AppliedConfig, Participant> of(WebServer server) {
		// Tomcat would add a connector if it were asked for one before it has started.
		if (!(server instanceof TomcatWebServer tomcat)
				|| tomcat.getTomcat().getService().findConnectors().length == 0) {
			return null;
		}
		if (tomcat.getTomcat().getConnector().getProtocolHandler() instanceof AbstractProtocol<?> protocol) {
			return (applied) -> new TomcatLimits(protocol, applied);
		}
		return null;
	}

	private Limit max() {
		return Limit.positive("server.tomcat.threads.max", 200, this.protocol::getMaxThreads);
	}

	/**
	 * Tomcat takes a minimum that is above the maximum for the maximum.
	 */
	private Limit minSpare() {
		Limit written = Limit.positive("server.tomcat.threads.min-spare", 10, this.protocol::getMinSpareThreads);
		return new Limit(written.key(),
				(binder) -> Math.min(written.configured().applyAsInt(binder), max().configured().applyAsInt(binder)),
				written.actual());
	}

	private Limit connections() {
		return Limit.positive("server.tomcat.max-connections", 8192, this.protocol::getMaxConnections);
	}

	@Override
	public Set<String> keys() {
		return Limit.keysOf(this.applied, max(), minSpare(), connections());
	}

	@Override
	public Runnable prepare(Binder next) {
		int max = max().next(this.applied, next);
		int minSpare = Math.min(max, minSpare().next(this.applied, next));
		int connections = connections().next(this.applied, next);
		return () -> {
			if (max > 0) {
				Limit.setRange(minSpare, max, this.protocol.getMaxThreads(), this.protocol::setMinSpareThreads,
						this.protocol::setMaxThreads);
			}
			this.protocol.setMaxConnections(connections);
		};
	}

}
