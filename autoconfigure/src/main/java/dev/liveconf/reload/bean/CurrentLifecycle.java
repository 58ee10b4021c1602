package dev.liveconf.reload.bean;

import java.util.function.Supplier;

import dev.liveconf.Subscription;

import org.springframework.context.Lifecycle;
import org.springframework.context.Phased;
import org.springframework.context.SmartLifecycle;

/**
 * Lets the container start and stop the instance in force, where it cannot see a
 * {@link Lifecycle} through a proxy.
 */
record CurrentLifecycle(Supplier<CreatedBean> current, ReloadableBeanServices services) implements SmartLifecycle {

	@Override
	public void start() {
		CreatedBean instance = this.current.get();
		if (!instance.isStarting()) {
			start(instance, this.services);
		}
	}

	static void start(CreatedBean instance, ReloadableBeanServices services) {
		Lifecycle lifecycle = instance.lifecycle();
		if (lifecycle != null) {
			Subscription creation = services.resumeCreation(instance);
			try (creation) {
				lifecycle.start();
			}
		}
	}

	@Override
	public void stop() {
		Lifecycle lifecycle = this.current.get().lifecycle();
		if (lifecycle != null) {
			lifecycle.stop();
		}
	}

	@Override
	public void stop(Runnable callback) {
		if (this.current.get().lifecycle() instanceof SmartLifecycle smart) {
			smart.stop(callback);
		}
		else {
			SmartLifecycle.super.stop(callback);
		}
	}

	@Override
	public boolean isRunning() {
		CreatedBean instance = this.current.get();
		Lifecycle lifecycle = instance.lifecycle();
		return lifecycle != null && !instance.isStarting() && lifecycle.isRunning();
	}

	@Override
	public boolean isAutoStartup() {
		return this.current.get().lifecycle() instanceof SmartLifecycle smart && smart.isAutoStartup();
	}

	@Override
	public boolean isPauseable() {
		return this.current.get().lifecycle() instanceof SmartLifecycle smart && smart.isPauseable();
	}

	@Override
	public int getPhase() {
		return (this.current.get().lifecycle() instanceof Phased phased) ? phased.getPhase() : 0;
	}

}
