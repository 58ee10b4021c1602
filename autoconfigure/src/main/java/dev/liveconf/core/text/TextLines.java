package dev.liveconf.core.text;

import java.util.AbstractList;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/**
 * The lines of a text, without a string for each until it is asked for.
 */
public final class TextLines extends AbstractList<String> implements RandomAccess {

	private final String text;

	private final int[] starts;

	public TextLines(String text) {
		this.text = text.replace("\r\n", "\n").replace('\r', '\n');
		this.starts = new int[(int) IntStream.range(0, this.text.length()).filter(this::startsLine).count()];
		for (int offset = 0, line = 0; line < this.starts.length; offset = this.text.indexOf('\n', offset) + 1) {
			this.starts[line++] = offset;
		}
	}

	private boolean startsLine(int offset) {
		return offset == 0 || this.text.charAt(offset - 1) == '\n';
	}

	@Override
	public String get(int index) {
		int end = this.text.indexOf('\n', this.starts[index]);
		return this.text.substring(this.starts[index], (end >= 0) ? end : this.text.length());
	}

	@Override
	public int size() {
		return this.starts.length;
	}

}
