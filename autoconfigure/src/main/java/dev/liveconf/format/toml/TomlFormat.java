package dev.liveconf.format.toml;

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
 * TOML 1.1, parsed by tomlj.
 */
public final class TomlFormat extends ConfigFormat implements WritableFormat {

	public TomlFormat() {
		super("toml");
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new TomlReader(input).read();
	}

	@Override
	public List<String> extensions() {
		return List.of(getFileExtensions());
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return TomlWriter.write(documents, options);
	}

	@Override
	public boolean hasLiteralQuotes() {
		return true;
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new TomlEditor(TextDecoder.of(file).decodeLeniently());
	}

	@Override
	public boolean losesNumberText() {
		return true;
	}

	@Override
	public boolean nestsKeys() {
		return true;
	}

}
