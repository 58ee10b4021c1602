package dev.liveconf.core.thread;

/**
 * Where a thread is at one moment, in the form in which a log prints a stack. It is never
 * thrown.
 */
public final class ThreadStack extends Exception {

	private ThreadStack(Thread thread) {
		super("the thread " + thread.getName() + " is here");
		setStackTrace(thread.getStackTrace());
	}

	public static ThreadStack of(Thread thread) {
		return new ThreadStack(thread);
	}

}
