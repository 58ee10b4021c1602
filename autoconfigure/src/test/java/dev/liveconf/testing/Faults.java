package dev.liveconf.testing;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;

import dev.liveconf.ReloadParticipant;
import dev.liveconf.Reloadable;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/**
 * Makes the code of {@link Fragile} beans throw or hang, as the key {@code v} says:
 * {@code start:checked}, {@code build:hang} and so on.
 */
public final class Faults implements AutoCloseable {

	private final Semaphore gate = new Semaphore(0, true);

	private final List<String> calls = new CopyOnWriteArrayList<>();

	private volatile String brokenPlace;

	private volatile String hangingCall;

	public void hangAt(String call) {
		this.hangingCall = call;
	}

	/**
	 * Let the code return that has hung for longest.
	 */
	public void letOneReturn() {
		this.gate.release();
	}

	public void failEverywhereAt(String place) {
		this.brokenPlace = place;
	}

	/**
	 * Return each call that has begun, as its place and the value.
	 */
	public List<String> calls() {
		return this.calls;
	}

	void at(String place, String v) {
		this.calls.add(place + " " + v);
		if (place.equals(this.brokenPlace)) {
			throw new IllegalStateException("broken");
		}
		if (v.startsWith(place + ":hang") || (place + " " + v).equals(this.hangingCall)) {
			System.out.println("Hanging in " + place);
			this.gate.acquireUninterruptibly();
		}
		else if (v.equals(place + ":checked")) {
			Faults.<RuntimeException>sneak(new IOException("broken"));
		}
		else if (v.equals(place + ":error")) {
			throw new AssertionError("broken");
		}
	}

	@SuppressWarnings("unchecked")
	private static <X extends Throwable> void sneak(Throwable failure) throws X {
		throw (X) failure;
	}

	/**
	 * Let all code return, now and later.
	 */
	@Override
	public void close() {
		this.gate.release(10_000);
	}

	/**
	 * A lifecycle and two participants that read {@code v}.
	 */
	@Import(Faults.class)
	public static class Fragile {

		@Bean
		@Reloadable
		Worker worker(Faults faults, @Value("${v}") String v) {
			faults.at("build", v);
			return new Worker(faults, v);
		}

		@Bean
		Setter first(Faults faults) {
			return new Setter(faults);
		}

		@Bean
		Setter second() {
			return new Setter(null);
		}

	}

	/**
	 * Its methods share one lock, as many do.
	 */
	public static class Worker implements SmartLifecycle, AutoCloseable {

		private final Faults faults;

		private final String v;

		private boolean running;

		Worker(Faults faults, String v) {
			this.faults = faults;
			this.v = v;
		}

		public String v() {
			return this.v;
		}

		@Override
		public synchronized void start() {
			this.faults.at("start", this.v);
			this.running = true;
		}

		@Override
		public synchronized void stop() {
			this.faults.at("stop", this.v);
			this.running = false;
		}

		@Override
		public synchronized boolean isRunning() {
			return this.running;
		}

		@Override
		public synchronized void close() {
			this.faults.at("close", this.v);
		}

	}

	/**
	 * Keeps the value that it has applied last.
	 */
	public static class Setter implements ReloadParticipant {

		private final Faults faults;

		private volatile String applied;

		Setter(Faults faults) {
			this.faults = faults;
		}

		public String applied() {
			return this.applied;
		}

		@Override
		public Set<String> keys() {
			return Set.of("v");
		}

		@Override
		public Runnable prepare(Binder next) {
			String v = next.bind("v", String.class).get();
			at("prepare", v);
			return () -> {
				at("commit", v);
				this.applied = v;
			};
		}

		private void at(String place, String v) {
			if (this.faults != null) {
				this.faults.at(place, v);
			}
		}

	}

}
