package dev.liveconf.reload.watch;

import java.time.Duration;

/**
 * The watcher's timing.
 *
 * @param enabled whether to watch at all
 * @param interval between checks of the files, when no event comes
 * @param quietPeriod how long files must stay the same before they are read
 * @param gracePeriod how long a file must stay empty or absent before that is believed
 * @param remoteInterval between polls of a remote source
 */
public record WatchSettings(boolean enabled, Duration interval, Duration quietPeriod, Duration gracePeriod,
		Duration remoteInterval) {

}
