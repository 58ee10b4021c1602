package dev.liveconf;

import java.util.Set;

import org.springframework.boot.context.properties.bind.Binder;

/**
 * A bean that applies some keys to something that is already running, as part of a
 * reload.
 * <p>
 * Its keys need no restart, unless a bean of the application that it was not given has
 * read them too.
 */
public interface ReloadParticipant {

	/**
	 * Return the keys that this participant applies. It is asked at each change. If it
	 * throws, an edit is rejected, and a rollback goes by its last answer.
	 * @return the keys in any spelling, each of which covers those under it
	 */
	Set<String> keys();

	/**
	 * Get ready to apply new values. This is called before the commit if one of the keys
	 * has changed, and also for a dry run or an edit that is rejected later, so it must
	 * change nothing. Throw to reject the edit.
	 * @param next gives the new configuration
	 * @return what runs at the commit. If that throws, the keys need a restart until a
	 * later attempt succeeds.
	 */
	Runnable prepare(Binder next);

}
