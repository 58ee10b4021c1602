package dev.liveconf.reload.rollout;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

import dev.liveconf.ConfigChange;
import dev.liveconf.core.text.Sha256;
import dev.liveconf.load.configdata.LoadedConfigData;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Holds a valid edit back for this instance's share of the time over which a fleet takes
 * it.
 */
public final class Spread {

	private final Supplier<Duration> share;

	private @Nullable Waiting waiting;

	private long due;

	/**
	 * Whether the wait is over, though its edit could not be applied yet.
	 */
	private boolean served;

	public Spread(Supplier<Duration> share) {
		this.share = share;
	}

	/**
	 * Return an instance's share of a time. Shares are spread evenly, whatever the ids
	 * look like.
	 * @param id what tells it from the others, or {@code null} for its host name and
	 * process id
	 */
	public static Duration shareOf(Duration spread, @Nullable String id) {
		if (spread.isZero()) {
			return spread;
		}
		String name = StringUtils.hasText(id) ? id : hostName() + ":" + ProcessHandle.current().pid();
		long bits = ByteBuffer.wrap(Sha256.newDigest().digest(name.getBytes(StandardCharsets.UTF_8))).getLong();
		return Duration.ofMillis((long) (spread.toMillis() * Math.scalb((double) (bits >>> 11), -53)));
	}

	private static String hostName() {
		String name = System.getenv("HOSTNAME");
		return (name != null) ? name : ManagementFactory.getRuntimeMXBean().getName();
	}

	/**
	 * Have an edit wait. It takes the place of one that does, and keeps that one's time.
	 * @return the wait, or {@code null} if the edit's turn is now
	 */
	public synchronized @Nullable Waiting defer(LoadedConfigData configData, List<ConfigChange> changes) {
		if (this.served || this.share.get().isZero()) {
			return null;
		}
		Instant until = (this.waiting != null) ? this.waiting.until() : Instant.now().plus(this.share.get());
		this.due = (this.waiting != null) ? this.due : System.nanoTime() + this.share.get().toNanos();
		this.waiting = new Waiting(configData, changes, until);
		return this.waiting;
	}

	/**
	 * Return the time until the waiting edit's turn, which may be negative, if one waits.
	 */
	public synchronized @Nullable Duration remaining() {
		return (this.waiting != null) ? Duration.ofNanos(this.due - System.nanoTime()) : null;
	}

	/**
	 * End the wait, and return the edit if one waits.
	 */
	public synchronized @Nullable Waiting take() {
		Waiting taken = this.waiting;
		this.waiting = null;
		this.served |= taken != null;
		return taken;
	}

	/**
	 * Forget any waiting edit, so that the next one waits its whole share.
	 */
	public synchronized void cancel() {
		this.waiting = null;
		this.served = false;
	}

	public synchronized @Nullable Waiting waiting() {
		return this.waiting;
	}

	/**
	 * An edit that waits.
	 *
	 * @param configData what was loaded
	 * @param changes what it would change
	 * @param until when its turn comes
	 */
	public record Waiting(LoadedConfigData configData, List<ConfigChange> changes, Instant until) {
	}

}
