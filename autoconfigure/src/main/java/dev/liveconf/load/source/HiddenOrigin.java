package dev.liveconf.load.source;

import java.util.Objects;

import dev.liveconf.Secret;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.origin.Origin;

/**
 * The origin of a value that must not be shown, whatever its key.
 *
 * @param parent where the value, or its cipher text, is written
 * @param kind why it is hidden
 */
public record HiddenOrigin(@Nullable Origin parent, Kind kind) implements Origin {

	@Override
	public @Nullable Origin getParent() {
		return (this.parent != null) ? this.parent.getParent() : null;
	}

	@Override
	public String toString() {
		return Objects.toString(this.parent, "a hidden value");
	}

	/**
	 * The reasons to hide a value.
	 */
	public enum Kind {

		/**
		 * Code gave it as a {@link Secret}.
		 */
		SECRET,

		/**
		 * It was decrypted.
		 */
		DECRYPTED,

		/**
		 * It is cipher text that cannot be decrypted.
		 */
		UNDECRYPTABLE

	}

}
