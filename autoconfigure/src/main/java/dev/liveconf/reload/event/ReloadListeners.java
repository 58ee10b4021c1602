package dev.liveconf.reload.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

import dev.liveconf.ConfigRejectedEvent;
import dev.liveconf.ConfigReloadedEvent;
import dev.liveconf.Live;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.thread.ApplicationCalls;
import dev.liveconf.core.thread.DaemonThreads;
import dev.liveconf.model.usage.BeanCreation;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.Generations;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.util.ClassUtils;

/**
 * Tells listeners of each commit and rejection: those of {@link Live#onChange}, and the
 * context's listeners to liveconf's events.
 * <p>
 * The transaction's thread only queues the calls. Each listener has a {@link Mailbox} of
 * its own, so that it gets its calls in order on another thread, and can hold up neither
 * a reload nor another listener.
 */
public final class ReloadListeners {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ConfigurableApplicationContext context;

	private final Generations generations;

	private final ApplicationCalls calls;

	private final ExecutorService executor;

	private final List<ChangeListener> changeListeners = new ArrayList<>();

	private final Map<ApplicationListener<?>, Mailbox> mailboxes = Collections.synchronizedMap(new WeakHashMap<>());

	/**
	 * The secrets of the generation that listeners last got as their old value.
	 */
	private volatile Supplier<List<String>> recentSecrets = List::of;

	public ReloadListeners(ConfigurableApplicationContext context, Generations generations, ApplicationCalls calls) {
		this.context = context;
		this.calls = calls;
		this.generations = generations;
		this.executor = new ThreadPoolExecutor(0, Integer.MAX_VALUE, 10, TimeUnit.SECONDS, new SynchronousQueue<>(),
				new DaemonThreads("liveconf-listener", context.getClassLoader()));
	}

	/**
	 * Call a listener after each reload that replaces an instance. One that a reloadable
	 * bean adds while it is built ends with that instance.
	 */
	public Subscription follow(String name, BiConsumer<@Nullable Object, @Nullable Object> listener) {
		this.generations.listenedTo(name);
		BeanCreation creation = BeanCreation.current();
		// A candidate's bean must not hear of the reload that it was built for.

		ChangeListener added = (creation != null && creation.isReloadable())
				? add(name, listener, creation.withoutRecording(() -> this.generations.read(name)))
				: add(name, listener);
		Subscription subscription = () -> remove(added);
		if (creation != null) {
			creation.closeWithInstance(subscription);
		}
		return subscription;
	}

	private synchronized ChangeListener add(String name, BiConsumer<@Nullable Object, @Nullable Object> listener) {
		return add(name, listener, this.generations.current().get(name));
	}

	private synchronized ChangeListener add(String name, BiConsumer<@Nullable Object, @Nullable Object> listener,
			@Nullable Object current) {
		ChangeListener added = new ChangeListener(name, listener, mailbox("a listener to the Live of '" + name + "'"),
				current);
		this.changeListeners.add(added);
		return added;
	}

	private synchronized void remove(ChangeListener listener) {
		listener.closed = true;
		this.changeListeners.remove(listener);
	}

	/**
	 * Queue the calls that follow from a transaction.
	 * @param deliveries gets those that start at once
	 */
	public void notify(ReloadResult result, DefaultConfigSnapshot former, DefaultConfigSnapshot snapshot,
			Deliveries deliveries) {
		if (result.status() == ReloadResult.Status.APPLIED) {
			this.recentSecrets = former.values().secrets()::texts;
			synchronized (this) {
				this.changeListeners.forEach((each) -> each.offer(snapshot, deliveries));
			}
			publish(new ConfigReloadedEvent(this.context, snapshot, result), deliveries);
		}
		else if (result.status() == ReloadResult.Status.REJECTED) {
			publish(new ConfigRejectedEvent(this.context, result), deliveries);
		}

	}

	/**
	 * Send an event to the listeners that {@code publishEvent} would reach. That method
	 * calls them one after the other, and stops at the first that throws.
	 */
	private void publish(ApplicationEvent event, Deliveries deliveries) {
		try {
			new ContextMulticaster(this.context,
					(listener, call) -> this.mailboxes
						.computeIfAbsent(listener, (absent) -> mailbox("the listener " + nameOf(listener)))
						.post(call, deliveries))
				.multicastEvent(event);
		}
		catch (RuntimeException ex) {
			report("Cannot publish " + event.getClass().getSimpleName(), ex);
		}
	}

	private static String nameOf(ApplicationListener<?> listener) {
		String id = (listener instanceof SmartApplicationListener smart) ? smart.getListenerId() : "";
		return id.isEmpty() ? ClassUtils.getUserClass(listener).getName() : id;
	}

	private Mailbox mailbox(String name) {
		return new Mailbox(this.executor, (action) -> {
			Throwable failure = this.calls.create(name).run(action).failure();
			if (failure != null) {
				report("A configuration listener failed", failure);
			}
		});
	}

	public void report(String message, Throwable failure) {
		List<String> secrets = new ArrayList<>(this.generations.current().values().secrets().texts());
		secrets.addAll(this.recentSecrets.get());
		logger.error(message, new Redactor(secrets).redact(failure));
	}

	public void close() {
		DaemonThreads.stop(this.executor);
	}

	private static final class ChangeListener {

		private final String name;

		private final BiConsumer<@Nullable Object, @Nullable Object> listener;

		private final Mailbox mailbox;

		private @Nullable Object offered;

		private volatile @Nullable Object delivered;

		private volatile boolean closed;

		ChangeListener(String name, BiConsumer<@Nullable Object, @Nullable Object> listener, Mailbox mailbox,
				@Nullable Object current) {
			this.name = name;
			this.listener = listener;
			this.mailbox = mailbox;
			this.offered = current;
			this.delivered = current;
		}

		void offer(DefaultConfigSnapshot snapshot, Deliveries deliveries) {
			Object next = snapshot.get(this.name);
			if (next != this.offered) {
				this.offered = next;
				this.mailbox.post(() -> deliver(next), deliveries);
			}
		}

		private void deliver(@Nullable Object next) {
			Object former = this.delivered;
			this.delivered = next;
			if (!this.closed) {
				this.listener.accept(former, next);
			}
		}

	}

}
