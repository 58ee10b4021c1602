package dev.liveconf.load.source;

import java.nio.charset.Charset;

import org.jspecify.annotations.Nullable;

/**
 * How to read a file, from the brackets that end its location.
 *
 * @param extension the format's extension without its dot, if the name does not tell
 * @param encoding the encoding, if it is not Unicode
 * @param select the only subtree to read
 * @param mount the prefix to put the keys under
 * @param profileSections whether top-level sections are profiles
 * @param secret whether every value is secret
 * @param optional whether the import may find nothing
 * @param repeated what an INI key that is set twice means, if it is no error
 */
public record ImportOptions(@Nullable String extension, @Nullable Charset encoding, @Nullable String select,
		@Nullable String mount, boolean profileSections, boolean secret, boolean optional,
		@Nullable Repeated repeated) {

	public static final ImportOptions NONE = encoded(null);

	public static ImportOptions encoded(@Nullable Charset encoding) {
		return new ImportOptions(null, encoding, null, null, false, false, false, null);
	}

	public ImportOptions withFormat(@Nullable String extension, @Nullable Charset encoding) {
		return new ImportOptions(extension, encoding, this.select, this.mount, this.profileSections, this.secret,
				this.optional, this.repeated);
	}

	public ImportOptions asOptional() {
		return new ImportOptions(this.extension, this.encoding, this.select, this.mount, this.profileSections,
				this.secret, true, this.repeated);
	}

	public boolean movesKeys() {
		return this.select != null || this.mount != null || this.profileSections;
	}

	/**
	 * The readings of a key that is set twice.
	 */
	public enum Repeated {

		LIST, LAST

	}

}
