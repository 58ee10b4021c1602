package dev.liveconf.reload.event;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

import dev.liveconf.LiveConfig;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The calls of listeners that one reload has started.
 */
public final class Deliveries {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final Duration BRIEFLY = Duration.ofSeconds(1);

	private final List<CompletableFuture<?>> started = new CopyOnWriteArrayList<>();

	void add(CompletableFuture<?> call) {
		this.started.add(call);
	}

	/**
	 * Give quick listeners time to finish, so that the caller of a reload sees their
	 * work.
	 */
	public void awaitBriefly() {
		try {
			CompletableFuture.allOf(this.started.toArray(CompletableFuture[]::new))
				.get(BRIEFLY.toMillis(), TimeUnit.MILLISECONDS);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		catch (ExecutionException | TimeoutException ex) {
			logger.debug("A configuration listener is still running");
		}
	}

}
