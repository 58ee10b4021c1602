package dev.liveconf;

import org.springframework.context.ApplicationEvent;

/**
 * Published after a reload is applied. Each listener gets its events in generation order,
 * on a background thread.
 */
public final class ConfigReloadedEvent extends ApplicationEvent {

	private static final long serialVersionUID = 1L;

	private final transient ConfigSnapshot snapshot;

	private final transient ReloadResult result;

	/**
	 * Create an event.
	 * @param source the application context that reloaded
	 * @param snapshot the new generation
	 * @param result what changed
	 */
	public ConfigReloadedEvent(Object source, ConfigSnapshot snapshot, ReloadResult result) {
		super(source);
		this.snapshot = snapshot;
		this.result = result;
	}

	/**
	 * Return the generation that the reload made. A later one may be in force by now.
	 * @return the snapshot
	 */
	public ConfigSnapshot snapshot() {
		return this.snapshot;
	}

	/**
	 * Return what changed.
	 * @return the result
	 */
	public ReloadResult result() {
		return this.result;
	}

}
