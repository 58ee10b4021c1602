package dev.liveconf.format.json;

import java.util.List;

import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.TextDecoder;

/**
 * JSON with comments and trailing commas, parsed by jackson-core.
 */
final class JsonFormat extends ConfigFormat implements WritableFormat {

	JsonFormat() {
		super("json");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new JsonReader(input).read();
	}

	@Override
	public List<String> extensions() {
		return List.of(getFileExtensions());
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return JsonWriter.write(documents, options);
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new JsonEditor(TextDecoder.of(file).decodeLeniently());
	}

}
