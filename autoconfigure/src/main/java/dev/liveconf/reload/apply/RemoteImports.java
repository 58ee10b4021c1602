package dev.liveconf.reload.apply;

import java.util.Set;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.model.usage.KeyApplier;
import dev.liveconf.reload.Candidate;
import dev.liveconf.reload.PreparedChange;
import dev.liveconf.reload.TransactionParticipant;

/**
 * Tells the polled sources that their content is in force.
 */
public final class RemoteImports implements TransactionParticipant, KeyApplier {

	/**
	 * Config Server adds these to say which version it served. They configure nothing.
	 */
	private static final Set<KeyId> CONFIG_SERVER_STAMPS = Set.of(KeyId.of("config.client.version"),
			KeyId.of("config.client.state"));

	private static final KeyId SETTINGS = KeyId.of("liveconf.remote");

	@Override
	public PreparedChange prepare(Candidate candidate) {
		// An override keeps the old config data, and says nothing of a document that was
		// rejected since.
		if (!candidate.isEdit()) {
			return PreparedChange.NONE;
		}
		return (steps) -> steps.run("the remote imports", candidate.input().configData().polled()::accept);
	}

	@Override
	public String name() {
		return "the Config Server client";
	}

	@Override
	public boolean applies(KeyId id) {
		return id.isUnder(SETTINGS) || CONFIG_SERVER_STAMPS.contains(id);
	}

}
