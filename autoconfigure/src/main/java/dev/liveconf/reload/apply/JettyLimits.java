package dev.liveconf.reload.apply;

import java.util.Set;
import java.util.function.Function;

import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jetty.JettyWebServer;
import org.springframework.boot.web.server.WebServer;
import org.springframework.util.Assert;

/**
 * Applies Jetty's thread limits.
 */
record JettyLimits(QueuedThreadPool pool, AppliedConfig applied) implements Participant {

	static @Nullable Function<AppliedConfig, Participant> of(WebServer server) {
		return (server instanceof JettyWebServer jetty
				&& jetty.getServer().getThreadPool() instanceof QueuedThreadPool pool
				&& pool.getVirtualThreadsExecutor() == null) ? (applied) -> new JettyLimits(pool, applied) : null;
	}

	private Limit max() {
		return Limit.positive("server.jetty.threads.max", 200, this.pool::getMaxThreads);
	}

	private Limit min() {
		return Limit.positive("server.jetty.threads.min", 8, this.pool::getMinThreads);
	}

	@Override
	public Set<String> keys() {
		return Limit.keysOf(this.applied, max(), min());
	}

	@Override
	public Runnable prepare(Binder next) {
		int max = max().next(this.applied, next);
		int min = min().next(this.applied, next);
		Assert.isTrue(min <= max, () -> "min must not be above max, but they are " + min + " and " + max);
		int leased = this.pool.getLeasedThreads();
		Assert.isTrue(max > leased, () -> "max must be above the " + leased + " threads that Jetty needs for itself");
		return () -> Limit.setRange(min, max, this.pool.getMaxThreads(), this.pool::setMinThreads,
				this.pool::setMaxThreads);
	}

}
