package dev.liveconf.load.configdata;

import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.support.InstanceSupplier;
import org.springframework.boot.bootstrap.BootstrapContext;
import org.springframework.boot.bootstrap.BootstrapContextClosedEvent;
import org.springframework.boot.bootstrap.DefaultBootstrapContext;
import org.springframework.context.ApplicationListener;

/**
 * Gives a replay's resolvers and loaders what was registered at start-up, such as a
 * config server's client, and keeps them from changing it.
 */
final class ReplayBootstrapContext extends DefaultBootstrapContext {

	private final BootstrapContext startup;

	ReplayBootstrapContext(BootstrapContext startup) {
		this.startup = startup;
	}

	@Override
	public <T> void registerIfAbsent(Class<T> type, InstanceSupplier<T> instanceSupplier) {
		if (!this.startup.isRegistered(type)) {
			super.registerIfAbsent(type, instanceSupplier);
		}
	}

	@Override
	public <T> boolean isRegistered(Class<T> type) {
		return super.isRegistered(type) || this.startup.isRegistered(type);
	}

	@Override
	public <T> @Nullable T getOrElseSupply(Class<T> type, Supplier<@Nullable T> other) {
		return super.isRegistered(type) ? super.getOrElseSupply(type, other)
				: this.startup.getOrElseSupply(type, other);
	}

	@Override
	public <T, X extends Throwable> @Nullable T getOrElseThrow(Class<T> type, Supplier<? extends X> exceptionSupplier)
			throws X {
		return super.isRegistered(type) ? super.getOrElseThrow(type, exceptionSupplier)
				: this.startup.getOrElseThrow(type, exceptionSupplier);
	}

	@Override
	public void addCloseListener(ApplicationListener<BootstrapContextClosedEvent> listener) {
		// This context is never closed, and each poll would add the listener again.
	}

}
