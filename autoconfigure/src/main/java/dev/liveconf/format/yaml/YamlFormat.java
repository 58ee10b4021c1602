package dev.liveconf.format.yaml;

import java.util.List;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.format.BootFormat;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.TextDecoder;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;

import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.Ordered;

/**
 * YAML, parsed by Boot.
 */
final class YamlFormat extends BootFormat {

	/**
	 * The part of a SnakeYAML message before it starts to quote the file.
	 */
	private static final Pattern SAFE_START = Pattern.compile(
			"found duplicate key .*|(?:(?!but |alias|tag|handle|character|anchor)(?:[a-z,]+|'?<[a-z ]+>'?|'[]\\[{},:]') ?)*+(?:alias|tag|character|anchor)?");

	YamlFormat() {
		super(new YamlPropertySourceLoader(), Ordered.LOWEST_PRECEDENCE - 1);
	}

	@Override
	public List<String> extensions() {
		return List.of("yaml", "yml");
	}

	@Override
	public String write(List<Document> documents, WriteOptions options) {
		return YamlWriter.write(documents, options);
	}

	@Override
	public DocumentEditor editor(ConfigFile file) {
		return new YamlEditor(TextDecoder.of(file).decodeLeniently());
	}

	@Override
	protected @Nullable FileError describe(Throwable failure, ConfigFile file) {
		// SnakeYAML may be missing, and then its classes must not be touched.
		if (!failure.getClass().getName().startsWith("org.yaml.") || !(failure instanceof MarkedYAMLException marked)
				|| marked.getProblemMark() == null) {
			return null;
		}
		// An unclosed quote is found at the end of the file, but is wrong where it opens.
		boolean opened = marked.getContextMark() != null
				&& String.valueOf(marked.getContext()).startsWith("while scanning a");
		Mark mark = opened ? marked.getContextMark() : marked.getProblemMark();
		Matcher safe = SAFE_START.matcher(String.valueOf(marked.getProblem()));
		String problem = safe.lookingAt() ? safe.group().strip().replaceAll(",$", "") : "";
		problem = problem.equals("found character") ? "found a tab or a character that cannot start a value" : problem;
		return new FileError(ConfigOrigin.in(file, mark.getLine() + 1, mark.getColumn() + 1),
				"invalid YAML: " + (opened ? marked.getContext() + ", " : "") + problem, null);
	}

	@Override
	public boolean losesNumberText() {
		return true;
	}

	@Override
	public SortedMap<Integer, String> comments(ConfigFile file) {
		return YamlComments.of(TextDecoder.of(file).decodeLeniently());
	}

}
