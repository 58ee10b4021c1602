package dev.liveconf.format.yaml;

import java.nio.charset.CharacterCodingException;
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

	private static final Pattern KEY_WITHOUT_SPACE = Pattern.compile(" *[\\w.-]+:(?=[^\\s/])(?!.*:(?: |$))");

	private static final Pattern VAULT_TAG = Pattern.compile("(?<=\\s)!vault\\b");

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
		if (failure.getCause() instanceof CharacterCodingException) {
			return new FileError(ConfigOrigin.of(file), "Spring Boot reads YAML only as Unicode",
					"Save the file as UTF-8.");
		}
		// SnakeYAML may be missing, and then its classes must not be touched.
		if (!failure.getClass().getName().startsWith("org.yaml.") || !(failure instanceof MarkedYAMLException marked)
				|| marked.getProblemMark() == null) {
			return null;
		}
		// An unclosed quote is found at the end of the file, but is wrong where it opens.
		boolean opened = marked.getContextMark() != null
				&& String.valueOf(marked.getContext()).startsWith("while scanning a");
		Mark mark = opened ? marked.getContextMark() : marked.getProblemMark();
		FileError cause = findCause(file, mark.getLine());
		if (cause != null) {
			return cause;
		}
		Matcher safe = SAFE_START.matcher(String.valueOf(marked.getProblem()));
		String problem = safe.lookingAt() ? safe.group().strip().replaceAll(",$", "") : "";
		problem = problem.equals("found character") ? "found a tab or a character that cannot start a value" : problem;
		return new FileError(ConfigOrigin.in(file, mark.getLine() + 1, mark.getColumn() + 1),
				"invalid YAML: " + (opened ? marked.getContext() + ", " : "") + problem, null);
	}

	/**
	 * Find a slip that SnakeYAML words badly, on the line of its error or the line with
	 * content before that.
	 */
	private static @Nullable FileError findCause(ConfigFile file, int errorIndex) {
		int examined = 0;
		for (int i = Math.min(errorIndex, file.lines().size() - 1); i >= 0 && examined < 2; i--) {
			String line = file.lines().get(i);
			Matcher vault = VAULT_TAG.matcher(line);
			if (i == errorIndex && vault.find()) {
				return new FileError(ConfigOrigin.in(file, i + 1, vault.start() + 1),
						"this value is encrypted with Ansible Vault", "Decrypt it first.");
			}
			if (line.startsWith("```")) {
				// Whoever collects the error words a code fence.
				return new FileError(ConfigOrigin.in(file, i + 1, 1), "invalid YAML", null);
			}
			Matcher key = KEY_WITHOUT_SPACE.matcher(line);
			if (key.lookingAt()) {
				return new FileError(ConfigOrigin.in(file, i + 1, key.end() + 1),
						"invalid YAML: the colon after a key needs a space", null);
			}
			if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
				examined++;
			}
		}
		return null;
	}

	@Override
	public boolean hasLiteralQuotes() {
		return true;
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
