package dev.liveconf.load.session;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Arrays;

import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.source.ConfigFile;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file of an earlier generation. Its keys and origins take many times the room
 * of its text, so it keeps only the bytes that differ from an earlier version's, and is
 * parsed again when it is needed.
 */
public final class RetainedFile {

	private final String name;

	private final FileParser parser;

	private final WeakReference<ParsedFile> parsed;

	/**
	 * The result itself, if the same bytes may not give it again.
	 */
	private final @Nullable ParsedFile pinned;

	private final ConfigFile withoutBytes;

	private final byte[] base;

	private final int head;

	private final byte[] middle;

	private final int tail;

	RetainedFile(String name, ParsedFile parsed, FileParser parser, @Nullable RetainedFile earlier) {
		byte[] bytes = parsed.file().bytes();
		this.name = name;
		this.parser = parser;
		this.parsed = new WeakReference<>(parsed);
		this.pinned = parser.isSelfContained() ? null : parsed;
		this.withoutBytes = parsed.file().withBytes(new byte[0]);
		this.base = (earlier != null) ? earlier.base : bytes;
		int mismatch = Arrays.mismatch(this.base, bytes);
		this.head = (mismatch >= 0) ? mismatch : bytes.length;
		int shared = 0;
		while (this.head + shared < Math.min(this.base.length, bytes.length)
				&& this.base[this.base.length - 1 - shared] == bytes[bytes.length - 1 - shared]) {
			shared++;
		}
		this.tail = shared;
		this.middle = Arrays.copyOfRange(bytes, this.head, bytes.length - shared);
	}

	boolean isOf(ParsedFile other) {
		return this.parsed.refersTo(other);
	}

	/**
	 * Put the file among the files of a pass again.
	 */
	public void restoreTo(ParsedFiles files) {
		ParsedFile known = (this.pinned != null) ? this.pinned : this.parsed.get();
		if (known == null) {
			byte[] bytes = ByteBuffer.allocate(this.head + this.middle.length + this.tail)
				.put(this.base, 0, this.head)
				.put(this.middle)
				.put(this.base, this.base.length - this.tail, this.tail)
				.array();
			known = this.parser.parse(this.name, this.withoutBytes.withBytes(bytes));
		}
		files.put(this.name, known, this.parser);
	}

}
