package dev.liveconf.reload.bean;

import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.context.Lifecycle;
import org.springframework.context.Phased;
import org.springframework.context.SmartLifecycle;

/**
 * Lets the container start and stop the instance in force, where it cannot see a
 * {@link Lifecycle} through a proxy.
 */
record CurrentLifecycle(Supplier<@Nullable Lifecycle> current) implements SmartLifecycle {

	@Override
	public void start() {
		Lifecycle lifecycle = this.current.get();
		if (lifecycle != null) {
			lifecycle.start();
		}
	}

	@Override
	public void stop() {
		Lifecycle lifecycle = this.current.get();
		if (lifecycle != null) {
			lifecycle.stop();
		}
	}

	@Override
	public void stop(Runnable callback) {
		if (this.current.get() instanceof SmartLifecycle smart) {
			smart.stop(callback);
		}
		else {
			SmartLifecycle.super.stop(callback);
		}
	}

	@Override
	public boolean isRunning() {
		Lifecycle lifecycle = this.current.get();
		return lifecycle != null && lifecycle.isRunning();
	}

	@Override
	public boolean isAutoStartup() {
		return this.current.get() instanceof SmartLifecycle smart && smart.isAutoStartup();
	}

	@Override
	public boolean isPauseable() {
		return this.current.get() instanceof SmartLifecycle smart && smart.isPauseable();
	}

	@Override
	public int getPhase() {
		return (this.current.get() instanceof Phased phased) ? phased.getPhase() : 0;
	}

}
