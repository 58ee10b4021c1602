package dev.liveconf.format.json;

import java.util.List;

import dev.liveconf.format.writer.BraceWriter;
import dev.liveconf.format.writer.KeyTree;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;

/**
 * Writes JSON. It has no comments, so it leaves out the entries that would be in one.
 */
final class JsonWriter extends BraceWriter {

	private JsonWriter() {
		super(WriteOptions.NONE);
	}

	static String write(List<Document> documents, WriteOptions options) {
		JsonWriter writer = new JsonWriter();
		writer.write(KeyTree.of(options.withoutDisabled(documents)), "", "", "");
		return writer.text();
	}

	@Override
	protected void members(KeyTree table, String indent) {
		List<KeyTree.Member> members = table.members();
		for (int i = 0; i < members.size(); i++) {
			KeyTree.Member member = members.get(i);
			write(member.node(), indent, Quoting.quoted(member.asPath()) + ": ", (i < members.size() - 1) ? "," : "");
		}
	}

}
