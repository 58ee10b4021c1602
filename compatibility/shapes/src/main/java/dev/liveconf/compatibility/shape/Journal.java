package dev.liveconf.compatibility.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * What the beans of the running shape have done.
 */
public final class Journal {

	private static final BlockingQueue<String> calls = new LinkedBlockingQueue<>();

	private static final BlockingQueue<String> destructions = new LinkedBlockingQueue<>();

	private Journal() {
	}

	public static void note(Object call) {
		calls.add(String.valueOf(call));
	}

	public static void destroyed(Object what) {
		destructions.add(String.valueOf(what));
	}

	/**
	 * Wait for a call on another thread, and take it.
	 */
	public static String next() throws InterruptedException {
		return Objects.requireNonNull(calls.poll(10, TimeUnit.SECONDS), "Nothing was called");
	}

	public static List<String> takeCalls() {
		return take(calls);
	}

	public static List<String> takeDestructions() {
		return take(destructions);
	}

	private static List<String> take(BlockingQueue<String> queue) {
		List<String> taken = new ArrayList<>();
		queue.drainTo(taken);
		return taken;
	}

}
