package dev.liveconf.format.hocon;

import java.util.List;

import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.ConfigFormat;
import dev.liveconf.format.ConfigInput;
import dev.liveconf.format.ConfigNode;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.ExcerptLines;
import dev.liveconf.load.source.FileError;
import org.jspecify.annotations.Nullable;

/**
 * HOCON. Without its library it claims no file.
 */
final class HoconFormat extends ConfigFormat implements WritableFormat {

	private static final boolean PRESENT = HoconFormat.class
		.getResource("/com/typesafe/config/ConfigFactory.class") != null;

	HoconFormat() {
		super(PRESENT ? new String[] { "conf", "hocon" } : new String[0]);
	}

	@Override
	protected ConfigNode.Table read(ConfigInput input) {
		return new HoconReader(input).read();
	}

	@Override
	public boolean isSelfContained() {
		return false;
	}

	@Override
	public List<String> extensions() {
		return List.of("hocon", "conf");
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return HoconWriter.write(documents, options);
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		throw new DocumentEditor.UnsafeException("in HOCON a value can come from merges, includes and substitutions");
	}

	@Override
	public String missingLoaderHint() {
		return "For HOCON, add the dependency com.typesafe:config. For INI, put [extension=.ini] after the name.";
	}

	@Override
	public @Nullable FileError findUnconvertible(ConfigFile file) {
		for (int i = 0; i < file.lines().size(); i++) {
			String line = ExcerptLines.withoutComment(file.lines().get(i));
			if (line.contains("${?") && !line.matches("\\s*(#|//).*")) {
				return new FileError(ConfigOrigin.in(file, i + 1, line.indexOf("${?") + 1),
						"an optional substitution depends on the environment, and only HOCON has it",
						"Write it as a placeholder with a default, such as \"${PORT:8080}\", and convert again.");
			}
		}
		return null;
	}

}
