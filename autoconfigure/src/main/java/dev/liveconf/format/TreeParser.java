package dev.liveconf.format;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.DocumentPropertySources;
import dev.liveconf.load.document.DocumentSplitter;
import dev.liveconf.load.document.FileParser;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.session.OtherSources;
import dev.liveconf.load.source.ConfigFile;

/**
 * Parses a file with a {@link ConfigFormat}, and makes documents and property sources of
 * its tree.
 */
final class TreeParser implements FileParser {

	private static final Pattern SEPARATOR = Pattern.compile("(?m)^#---\\s*$");

	private static final Pattern ACTIVATION = Pattern.compile("(?i)config[._]activate");

	private final ConfigFormat format;

	private final boolean variables;

	TreeParser(ConfigFormat format) {
		this.format = format;
		this.variables = format instanceof BuiltInFormat builtIn && builtIn.hasVariableNames();
	}

	@Override
	public ParsedFile parseAsWritten(String name, ConfigFile file) {
		ConfigInput input = FormatInputs.of(file);
		List<Document> written = read(input);
		DocumentPropertySources sources = new DocumentPropertySources(written);
		return new ParsedFile(file, () -> written,
				() -> this.variables ? written.stream().map(TreeParser::withPropertyNames).toList() : written,
				this.variables ? sources.ofVariables(name, written, OtherSources.current().variablePrefix())
						: sources.ofProperties(name, written),
				input.errors().toList());
	}

	@Override
	public boolean isSelfContained() {
		return !(this.format instanceof BuiltInFormat builtIn) || builtIn.isSelfContained();
	}

	private List<Document> read(ConfigInput input) {
		try {
			if (this.format instanceof BuiltInFormat builtIn && !builtIn.isImportOnly() && refusesSeparator(input)) {
				return List.of();
			}
			List<DocumentEntry> entries = TreeFlattener.flatten(this.format.read(input), input, !this.variables);
			return DocumentSplitter.split(Document.of(entries), input.errors());
		}
		catch (IOException | RuntimeException | StackOverflowError ex) {
			input.error(input.position(0, 0),
					"cannot be read by " + this.format.getClass().getSimpleName() + ": " + ex.getClass().getName(),
					null);
			return List.of();
		}
	}

	private static Document withPropertyNames(Document variables) {
		return DocumentSplitter.liftActivation(variables.withEntries(variables.entries()
			.stream()
			.map((entry) -> entry.withPath(KeyNames.ofVariable(entry.path().toString())))
			.toList()));
	}

	/**
	 * Refuse Boot's document separator, which is a comment in these formats: the entries
	 * for a profile would apply to all.
	 */
	private static boolean refusesSeparator(ConfigInput input) {
		String text = input.text();
		Matcher separator = text.contains("#---") ? SEPARATOR.matcher(text) : null;
		if (separator == null || !separator.find() || !ACTIVATION.matcher(text).find()) {
			return false;
		}
		input.error(input.positionAt(separator.start()), "#--- does not start a new document in this format",
				"Put a profile's settings under [on-profile.NAME], as in [on-profile.prod.server].");
		return true;
	}

}
