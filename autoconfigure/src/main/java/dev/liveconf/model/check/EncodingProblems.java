package dev.liveconf.model.check;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.TextDecoder;
import dev.liveconf.model.problem.ProblemCollector;
import dev.liveconf.model.values.ConfigPolicy;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that load although their bytes are not the text that they are taken
 * for. Boot reads any bytes at all as a properties file.
 */
final class EncodingProblems {

	/** A UTF-8 sequence, read as Latin-1. */
	private static final Pattern UTF_8_SEQUENCE = Pattern.compile("[\\xC2-\\xF4][\\x80-\\xBF]");

	/** A comment on the first line, which a byte-order mark has turned into a key. */
	private static final Pattern MARKED_COMMENT = Pattern.compile("\\xEF\\xBB\\xBF[#!]\\w");

	private static final String READ_AS_LATIN_1 = ", but Spring Boot reads a properties file as ISO-8859-1";

	private EncodingProblems() {
	}

	/**
	 * Find the files of which no value is right. A reload must never bring one in.
	 */
	static void findInFiles(ProblemCollector problems) {
		for (ConfigFile file : problems.values().stack().files()) {
			FileError error = file.encryptionError();
			if (error == null && file.isReadAsLatin1()) {
				error = findZeroBytes(file);
			}
			if (error != null) {
				boolean running = problems.running().stack().files().stream().anyMatch(file::hasSameContent);
				problems.add(running ? problems.values().policy().severity() : Severity.ERROR, error.origin(), null,
						error.message(), error.hint());
			}
		}
	}

	private static @Nullable FileError findZeroBytes(ConfigFile file) {
		if (new String(file.bytes(), StandardCharsets.ISO_8859_1).indexOf('\0') < 0) {
			return null;
		}
		TextDecoder decoder = asUnicode(file);
		if (decoder.charset().equals(StandardCharsets.UTF_8)) {
			return TextDecoder.of(file).findError();
		}
		// Only the decoders without a byte order take a byte-order mark off.
		boolean marked = file.bytes()[0] < 0;
		String name = decoder.charset().name();
		String encoding = marked ? name.replaceFirst("[LB]E$", "") : name;
		return new FileError(ConfigOrigin.of(file), "this file is in " + encoding + READ_AS_LATIN_1,
				"Save it as ISO-8859-1, or " + howToDeclare(encoding));
	}

	/**
	 * Find the first value of each file that has come out as other characters. Comments
	 * do no harm.
	 */
	static void findInValues(ProblemCollector problems) {
		for (ConfigFile file : problems.values().stack().files()) {
			boolean suspect = file.isReadAsLatin1() && hasHighBytes(file) && file.encryptionError() == null
					&& findZeroBytes(file) == null;
			if (suspect) {
				findInValues(file, problems);
			}
		}
	}

	private static void findInValues(ConfigFile file, ProblemCollector problems) {
		boolean unicode = asUnicode(file).findError() == null;
		Pattern garbled = unicode ? UTF_8_SEQUENCE : TextDecoder.HIGH_BYTES;
		String encoding = unicode ? "UTF-8" : TextDecoder.likelyLegacyEncoding(file.bytes());
		ConfigPolicy policy = problems.values().policy();
		for (EffectiveValue value : problems.values().inBindingOrder(KeyId.ROOT)) {
			SourceEntry entry = value.winner();
			if (MARKED_COMMENT.matcher(entry.written()).lookingAt() && !value.targets().isEmpty()) {
				problems.add(policy.severity(), entry.origin(), value.name(),
						value.name() + " is set by a comment, since a byte-order mark stands before that",
						"Save the file without a byte-order mark.");
			}
			else if (garbled.matcher(entry.text()).find() && entry.origin().file() == file
					&& !policy.ignored().matches(value.id())) {
				problems.addForAnyKey(policy.severity(), value,
						(unicode ? "is" : "may be") + " written in " + encoding + READ_AS_LATIN_1,
						"Write such characters as \\uXXXX, or " + howToDeclare(encoding));
				return;
			}
		}
	}

	private static boolean hasHighBytes(ConfigFile file) {
		for (byte each : file.bytes()) {
			if (each < 0) {
				return true;
			}
		}
		return false;
	}

	private static TextDecoder asUnicode(ConfigFile file) {
		return TextDecoder.of(file.withDefaultCharset(StandardCharsets.UTF_8));
	}

	private static String howToDeclare(String encoding) {
		return "name the file in spring.config.location or an import with [encoding=" + encoding
				+ "] after it. That needs Spring Boot 4.1.";
	}

}
