package dev.liveconf.format.ini;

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
 * INI, in the dialect that {@code docs/formats.md} describes.
 */
final class IniFormat extends ConfigFormat implements WritableFormat {

	IniFormat() {
		super("ini", "cfg");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new IniReader(input).read();
	}

	@Override
	public List<String> extensions() {
		return List.of(getFileExtensions());
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return IniWriter.write(documents, options);
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new IniEditor(file);
	}

	@Override
	public boolean hasTypedValues() {
		return false;
	}

	@Override
	public SortedMap<Integer, String> comments(ConfigFile file) {
		return new IniEditor(file).comments(";#");
	}

}
