package dev.liveconf;

import org.springframework.context.ApplicationEvent;

/**
 * Published after a reload is rejected, on a background thread. Dry runs publish nothing.
 */
public final class ConfigRejectedEvent extends ApplicationEvent {

	private static final long serialVersionUID = 1L;

	private final transient ReloadResult result;

	/**
	 * Create an event.
	 * @param source the application context that tried to reload
	 * @param result the problems
	 */
	public ConfigRejectedEvent(Object source, ReloadResult result) {
		super(source);
		this.result = result;
	}

	/**
	 * Return why the reload was rejected.
	 * @return the result
	 */
	public ReloadResult result() {
		return this.result;
	}

}
