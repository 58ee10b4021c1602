package dev.liveconf.format.dotenv;

import java.util.List;
import java.util.SortedMap;

import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;

/**
 * Environment variables in a file, written as Docker Compose reads them.
 */
final class DotenvFormat extends ConfigFormat implements WritableFormat {

	DotenvFormat() {
		super("env");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new DotenvReader(input).read();
	}

	@Override
	public boolean hasVariableNames() {
		return true;
	}

	@Override
	public List<String> extensions() {
		return List.of(getFileExtensions());
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return DotenvWriter.write(documents, options);
	}

	@Override
	public boolean hasLiteralQuotes() {
		return true;
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new DotenvEditor(file);
	}

	@Override
	public boolean matchesFileName(String name) {
		return name.startsWith(".env.");
	}

	@Override
	public boolean supportsConditionOf(Document document) {
		return !document.isConditional();
	}

	@Override
	public boolean isSelfContained() {
		return false;
	}

	@Override
	public boolean hasTypedValues() {
		return false;
	}

	@Override
	public SortedMap<Integer, String> comments(ConfigFile file) {
		return new DotenvEditor(file).comments("#");
	}

}
