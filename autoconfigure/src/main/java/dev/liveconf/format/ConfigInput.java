package dev.liveconf.format;

import java.util.Objects;

import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * The file that a {@link ConfigFormat} is reading. It is at most 16 MiB.
 */
public final class ConfigInput {

	private final ConfigFile file;

	private final FileErrors errors;

	private @Nullable String text;

	private int offset;

	private int line = 1;

	private int column = 1;

	ConfigInput(ConfigFile file, FileErrors errors) {
		this.file = file;
		this.errors = errors;
	}

	ConfigFile file() {
		return this.file;
	}

	FileErrors errors() {
		return this.errors;
	}

	/**
	 * Return the content, for a binary format.
	 * @return the bytes
	 */
	public byte[] bytes() {
		return this.file.bytes().clone();
	}

	/**
	 * Return the content as text, without a byte-order mark and with its own line ends.
	 * If it cannot be decoded, the file is refused and the text is empty.
	 * @return the text
	 */
	public String text() {
		if (this.text == null) {
			this.text = Objects.requireNonNullElse(TextDecoder.of(this.file).decode(this.errors), "");
		}
		return this.text;
	}

	/**
	 * Return a position.
	 * @param line the line, from 1, or 0 if the format has no lines
	 * @param column the column in code points, from 1
	 * @return the position
	 */
	public Position position(int line, int column) {
		return new Position(ConfigOrigin.in(this.file, line, column));
	}

	/**
	 * Return the position of a character. Asking in file order takes linear time.
	 * @param offset an index into {@link #text()}
	 * @return the position
	 */
	public Position positionAt(int offset) {
		String text = text();
		if (offset < this.offset) {
			this.offset = 0;
			this.line = 1;
			this.column = 1;
		}
		for (int end = Math.min(offset, text.length()); this.offset < end; this.offset++) {
			char ch = text.charAt(this.offset);
			if (ch == '\n' || (ch == '\r' && !text.startsWith("\n", this.offset + 1))) {
				this.line++;
				this.column = 1;
			}
			else if (!Character.isLowSurrogate(ch)) {
				this.column++;
			}
		}
		return position(this.line, this.column);
	}

	/**
	 * Refuse the file. Neither text may quote a value, which could be a secret.
	 * @param position where the fault is
	 * @param message what is wrong, in lower case without a full stop
	 * @param hint what to do about it, as a sentence
	 */
	public void error(Position position, String message, @Nullable String hint) {
		this.errors.add(position.origin(), message, hint);
	}

}
