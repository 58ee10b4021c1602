package dev.liveconf.reload.apply;

import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;

/**
 * Tells the polled sources that their content is in force, so that only accepted
 * documents reach the cache.
 */
public final class RemoteImports implements TransactionParticipant {

	@Override
	public PreparedChange prepare(Candidate candidate) {
		return candidate.input().configData().polled()::accept;
	}

	@Override
	public boolean applies(String id) {
		return id.startsWith("liveconf.remote.");
	}

}
