package dev.liveconf.edit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

import dev.liveconf.format.FileFormats;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentPropertySources;
import dev.liveconf.load.document.ParsedFile;
import dev.liveconf.load.document.VariablesPropertySource;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.load.source.FileErrors;
import dev.liveconf.load.source.ImportOptions;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.EncodedResource;

/**
 * Reads a file that an annotation names, as one property source.
 */
public final class AnnotatedFiles {

	private AnnotatedFiles() {
	}

	public static PropertySource<?> read(@Nullable String name, EncodedResource encoded) throws IOException {
		Resource resource = encoded.getResource();
		if (!resource.exists()) {
			throw new FileNotFoundException(resource.getDescription() + " does not exist");
		}
		Charset encoding = (encoded.getEncoding() != null) ? Charset.forName(encoded.getEncoding())
				: encoded.getCharset();
		ConfigFile file = ConfigFile.read(resource, ImportOptions.encoded(encoding));
		String sourceName = (name != null) ? name : resource.getDescription();
		ParsedFile parsed = FileFormats.standaloneParserFor(file).parse(sourceName, file).requireValid();
		List<Document> applying = new ArrayList<>();
		for (Document document : parsed.documents()) {
			if (!document.entries().isEmpty() && !document.condition().activation().isEmpty()) {
				throw FileErrors.toException(List.of(new FileError(document.entries().get(0).origin(),
						"a file that an annotation names cannot have settings under " + document.branch(),
						"Load it with spring.config.import.")));
			}
			if (document.condition().holdsOnThisSystem()) {
				applying.add(Document.of(document.entries()));
			}
		}
		List<PropertySource<?>> sources = parsed.propertySources();
		if (sources.size() == 1 && sources.get(0) instanceof VariablesPropertySource) {
			return sources.get(0);
		}
		List<Document> merged = DocumentMerger.byCondition(applying);
		return new DocumentPropertySources(parsed.writtenDocuments()).ignoringCondition(sourceName,
				merged.isEmpty() ? Document.of(List.of()) : merged.get(0));
	}

}
