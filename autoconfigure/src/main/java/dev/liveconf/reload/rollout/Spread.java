package dev.liveconf.reload.rollout;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

import dev.liveconf.ConfigChange;
import dev.liveconf.core.text.Sha256;
import dev.liveconf.load.configdata.LoadedConfigData;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Spreads an edit over the time in which a fleet takes it.
 */
public final class Spread {

	private Spread() {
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
	 * A valid edit that waits for this instance's turn.
	 *
	 * @param configData what was loaded
	 * @param changes what it would change
	 * @param until when its turn comes
	 */
	public record Waiting(LoadedConfigData configData, List<ConfigChange> changes, Instant until) {
	}

}
