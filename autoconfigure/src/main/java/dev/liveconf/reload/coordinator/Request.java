package dev.liveconf.reload.coordinator;

import java.util.List;

import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.load.session.FileHashes;
import dev.liveconf.reload.environment.OverrideValues;
import dev.liveconf.reload.rollout.RetainedGeneration;
import dev.liveconf.reload.rollout.Trial;
import org.jspecify.annotations.Nullable;

/**
 * What a transaction is for. Two requests are told apart by identity.
 */
public sealed interface Request {

	/**
	 * Return whether it only finds out what it would do.
	 */
	default boolean dryRun() {
		return false;
	}

	/**
	 * Return who has called, if that is known.
	 */
	default @Nullable String principal() {
		return null;
	}

	/**
	 * Return whether it loads the config data under the open overrides, and so finds out
	 * whether the files are good.
	 */
	default boolean readsFiles() {
		return this instanceof Retry || isNewerEdit()
				|| (this instanceof CloseOverride close && close.values().steersConfigData());
	}

	default boolean isNewerEdit() {
		return this instanceof Save || (this instanceof Reload && !dryRun());
	}

	default boolean isRollback() {
		return this instanceof TrialRollback || (this instanceof Rollback && !dryRun());
	}

	default boolean isOverride() {
		return this instanceof OpenOverride || this instanceof CloseOverride || this instanceof SwitchProfiles;
	}

	/**
	 * The watcher has seen a change.
	 *
	 * @param basis what it has compared the files with
	 * @param files how it has found them
	 */
	record Save(LoadedConfigData basis, FileHashes files) implements Request {
	}

	/**
	 * Someone asks for the files as they are.
	 *
	 * @param principal who does
	 * @param dryRun whether nothing is to change
	 */
	record Reload(@Nullable String principal, boolean dryRun) implements Request {
	}

	/**
	 * The files that were loaded last are due for another attempt.
	 */
	record Retry() implements Request {
	}

	/**
	 * An edit has waited for its share of the spread.
	 *
	 * @param configData the edit as it was loaded, whatever the files have become
	 */
	record DelayedEdit(LoadedConfigData configData) implements Request {
	}

	/**
	 * Someone asks for other profiles.
	 *
	 * @param profiles the profiles
	 */
	record SwitchProfiles(List<String> profiles) implements Request {
	}

	/**
	 * Someone opens an override.
	 *
	 * @param values its values
	 */
	record OpenOverride(OverrideValues values) implements Request {
	}

	/**
	 * An override is closed.
	 *
	 * @param values its values
	 * @param repeated whether an earlier attempt to take them away has failed
	 */
	record CloseOverride(OverrideValues values, boolean repeated) implements Request {
	}

	/**
	 * Someone asks for an earlier generation.
	 *
	 * @param target the generation
	 * @param principal who does
	 * @param dryRun whether nothing is to change
	 */
	record Rollback(RetainedGeneration target, @Nullable String principal, boolean dryRun) implements Request {
	}

	/**
	 * A trial has failed.
	 *
	 * @param trial the trial
	 */
	record TrialRollback(Trial trial) implements Request {
	}

	/**
	 * Boot has renewed an SSL bundle.
	 *
	 * @param repeated whether an attempt has been rejected
	 */
	record SslRenewal(boolean repeated) implements Request {

	}

	/**
	 * A commit step has failed, or has ended after it was left behind.
	 *
	 * @param pause the pause before this attempt, if a step has failed
	 */
	record CatchUp(@Nullable Backoff pause) implements Request {
	}

}
