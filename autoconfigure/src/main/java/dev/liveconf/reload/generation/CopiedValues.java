package dev.liveconf.reload.generation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.liveconf.Live;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.CreationLog;
import dev.liveconf.model.usage.ReaderHints;
import dev.liveconf.model.usage.HoldingCode;
import dev.liveconf.model.usage.InstanceHolder;
import dev.liveconf.model.usage.InstanceKeys;
import dev.liveconf.model.usage.KeyReader;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Knows who has copied from a live properties type, or from a {@code @Value Live<T>}.
 * <p>
 * Whoever takes a value while a singleton is created, or while the application starts,
 * may keep it, as a pool keeps its size. It is a reader that does not follow, unless it
 * also listens for the next value. Any thread may call this class.
 */
public final class CopiedValues {

	private final ConfigurableListableBeanFactory beanFactory;

	private final CreationLog creations;

	private final ReaderHints hints;

	private final Map<Copy, Supplier<InstanceHolder>> copies = Collections.synchronizedMap(new LinkedHashMap<>());

	private final Set<Copy> listeners = ConcurrentHashMap.newKeySet();

	public CopiedValues(ConfigurableListableBeanFactory beanFactory, CreationLog creations, ReaderHints hints) {
		this.beanFactory = beanFactory;
		this.creations = creations;
		this.hints = hints;
	}

	/**
	 * Note that this thread has taken something from an instance.
	 * @param prefix what the keys that it has taken are under
	 */
	void recordUse(ReloadableInstance instance, Supplier<KeyId> prefix, DefaultConfigSnapshot snapshot) {
		HoldingCode holder = HoldingCode.ofThisThread(this.beanFactory, this.creations);
		if (holder == null || instance.name().equals(holder.beanName())) {
			return;
		}
		InstanceKeys keys = snapshot.keysOf(instance).under(prefix.get());
		KeyReader reader = holder.asReader("copied it while it was set up", snapshot.deferredValues());
		// The hint depends on beans that may not exist yet.
		this.copies.putIfAbsent(new Copy(holder.name(), instance.name(), keys.prefix()),
				SingletonSupplier
					.of(() -> new InstanceHolder(reader.withHint(this.hints.forCopy(holder, "Ask for it at each use.")),
							keys)));
	}

	/** Note that this thread has added a listener to the {@link Live} of an instance. */
	public void listenedTo(String name) {
		HoldingCode holder = HoldingCode.ofThisThread(this.beanFactory, this.creations);
		if (holder != null) {
			this.listeners.add(new Copy(holder.name(), name, KeyId.ROOT));
		}
	}

	/** Return the readers that have a copy. */
	public List<InstanceHolder> holders() {
		Map<Copy, Supplier<InstanceHolder>> all;
		synchronized (this.copies) {
			all = new LinkedHashMap<>(this.copies);
		}
		all.keySet().removeIf((copy) -> this.listeners.contains(new Copy(copy.holder(), copy.source(), KeyId.ROOT)));
		return all.values().stream().map(Supplier::get).toList();
	}

	/**
	 * What someone has taken.
	 *
	 * @param holder the name of who took it
	 * @param source the name of the instance that it is from
	 * @param prefix what its keys are under
	 */
	private record Copy(String holder, String source, KeyId prefix) {
	}

}
