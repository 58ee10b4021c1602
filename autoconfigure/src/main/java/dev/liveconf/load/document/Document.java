package dev.liveconf.load.document;

import java.util.List;

import dev.liveconf.core.key.KeyPath;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a file that apply under one condition.
 *
 * @param profile the profile expression, or {@code null} for any profile
 * @param os {@code linux}, {@code windows} or {@code macos}, or {@code null} for any
 * @param entries the entries in file order
 */
public record Document(@Nullable String profile, @Nullable String os, List<DocumentEntry> entries) {

	public static final String ON_PROFILE = "on-profile";

	public static final String ON_OS = "on-os";

	public static final String ACTIVATE_ON_PROFILE = "spring.config.activate.on-profile";

	public boolean isConditional() {
		return this.profile != null || this.os != null;
	}

	public Document withEntries(List<DocumentEntry> entries) {
		return new Document(this.profile, this.os, entries);
	}

	/**
	 * Return the tables that hold this document in a file without document separators.
	 */
	public KeyPath branch() {
		KeyPath path = (this.profile != null) ? KeyPath.ROOT.key(ON_PROFILE).key(this.profile) : KeyPath.ROOT;
		return (this.os != null) ? path.key(ON_OS).key(this.os) : path;
	}

	public boolean hasBranchOf(Document other) {
		return branch().toString().equals(other.branch().toString());
	}

}
