package dev.liveconf.reload.library;

import java.util.Set;
import java.util.concurrent.ExecutorService;

import dev.liveconf.reload.bean.CreatedBean;
import dev.liveconf.reload.bean.InstanceHandler;

import org.springframework.beans.DirectFieldAccessor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Lets a replaced executor finish the tasks that it has accepted. Its destroy method may
 * drop or interrupt them.
 */
final class ExecutorHandler implements InstanceHandler {

	@Override
	public boolean isBusy(CreatedBean replaced) {
		Object target = replaced.target();
		if (target instanceof ThreadPoolTaskExecutor executor) {
			// One that is paused would never get through its queue.
			executor.start();
			return isDraining(executor.getThreadPoolExecutor());
		}
		if (target instanceof SimpleAsyncTaskExecutor) {
			// It tracks its threads only if it will interrupt them, and has no getter.
			DirectFieldAccessor fields = new DirectFieldAccessor(target);
			return fields.isReadableProperty("activeThreads")
					&& fields.getPropertyValue("activeThreads") instanceof Set<?> threads && !threads.isEmpty();
		}
		return target instanceof ExecutorService executor && isDraining(executor);
	}

	private static boolean isDraining(ExecutorService executor) {
		executor.shutdown();
		// The JDK's common pool ignores a shutdown.
		return executor.isShutdown() && !executor.isTerminated();
	}

}
