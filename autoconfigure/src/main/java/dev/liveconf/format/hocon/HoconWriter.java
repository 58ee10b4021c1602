package dev.liveconf.format.hocon;

import java.util.List;
import java.util.regex.Pattern;

import dev.liveconf.format.writer.BraceWriter;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes HOCON.
 */
final class HoconWriter extends BraceWriter {

	private static final Pattern BARE_KEY = Pattern.compile("(?!include$)[A-Za-z][A-Za-z0-9_-]*");

	private HoconWriter(WriteOptions options) {
		super(options);
	}

	static String write(List<Document> documents, WriteOptions options) {
		HoconWriter writer = new HoconWriter(options);
		writer.members(KeyTree.of(documents), "");
		return writer.text();
	}

	@Override
	protected void members(KeyTree table, String indent) {
		for (KeyTree.Member member : table.members()) {
			String key = BARE_KEY.matcher(member.asStep()).matches() ? member.asStep()
					: Quoting.quoted(member.asStep());
			write(member.node(), indent, key + ((member.node().isLeaf() || member.node().isList()) ? " = " : " "), "");
		}
	}

}
