package dev.liveconf.format.xml;

import java.util.List;

import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;

/**
 * XML whose elements and attributes are keys. It is not registered with Boot, which reads
 * {@code .xml} as Java properties.
 */
final class XmlFormat extends ConfigFormat implements WritableFormat {

	XmlFormat() {
		super("xml");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return XmlReader.read(input);
	}

	@Override
	public List<String> extensions() {
		return List.of(getFileExtensions());
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return XmlWriter.write(documents, options);
	}

	@Override
	public boolean isImportOnly() {
		return true;
	}

	@Override
	public boolean isWrittenForBoot(ConfigFile file) {
		return file.label().endsWith(".xml")
				&& file.lines().stream().limit(10).anyMatch((line) -> line.contains("<!DOCTYPE properties"));
	}

	@Override
	public boolean hasTypedValues() {
		return false;
	}

}
