package dev.liveconf.format.yaml;

import java.util.SortedMap;
import java.util.TreeMap;

import dev.liveconf.load.source.Limits;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.comments.CommentType;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.tokens.CommentToken;

/**
 * Finds the comments of a YAML text that is known to parse.
 */
final class YamlComments {

	private YamlComments() {
	}

	static SortedMap<Integer, String> of(String text) {
		LoaderOptions options = new LoaderOptions().setProcessComments(true);
		options.setCodePointLimit(Limits.FILE_BYTES);
		ScannerImpl scanner = new ScannerImpl(new StreamReader(text), options);
		SortedMap<Integer, String> comments = new TreeMap<>();
		while (scanner.checkToken()) {
			if (scanner.getToken() instanceof CommentToken comment
					&& comment.getCommentType() != CommentType.BLANK_LINE) {
				comments.put(comment.getStartMark().getLine() + 1, comment.getValue());
			}
		}
		return comments;
	}

}
