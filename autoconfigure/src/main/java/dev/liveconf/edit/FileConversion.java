package dev.liveconf.edit;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Period;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.text.WrittenNumber;
import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.document.InterpolatedValue;
import dev.liveconf.load.document.SubstitutedValue;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.FileError;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.model.type.ValueTexts;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * Writes a file in another format, such that an application gets the same from it.
 */
public final class FileConversion {

	private final FileDocuments source;

	private final @Nullable WritableFormat format;

	private final PropertiesTypes types;

	private final Collection<String> askedFor;

	private FileConversion(FileDocuments source, PropertiesTypes types, Collection<String> askedFor) {
		this.source = source;
		this.format = FileFormats.writableFor(FileFormats.extensionOf(source.file()));
		this.types = types;
		this.askedFor = askedFor;
	}

	/**
	 * Convert a file.
	 * @param askedFor the placeholders in the application's code
	 * @param variablePrefix what its environment variables start with, if anything
	 * @throws ConfigException if the other format cannot say the same
	 */
	public static void convert(Path in, Path out, PropertiesTypes types, SecretPolicy policy,
			Collection<String> askedFor, @Nullable String variablePrefix) {
		ConfigFileWriter writer = ConfigFileWriter.forFile(out, types);
		FileConversion conversion = new FileConversion(FileDocuments.read(in).withoutVariablePrefix(variablePrefix),
				types, askedFor);
		ConfigFile file = conversion.source.file();
		WritableFormat format = conversion.format;
		FileError obstacle = (format != null) ? format.findUnconvertible(file) : null;
		if (obstacle != null) {
			throw ProblemReport.refusal(ConfigFileWriter.REFUSED, obstacle.origin(), null, obstacle.message(),
					obstacle.hint());
		}
		List<Document> documents = conversion.source.documents()
			.stream()
			.map((document) -> document.withEntries(document.entries().stream().map(conversion::translate).toList()))
			.toList();

		documents = new PlaceholderNames(conversion.source,
				writer.readBack(writer.toText(documents, WriteOptions.NONE)))
			.keepResolving(documents, askedFor);
		writer.withVariablePrefix(variablePrefix)
			.write(documents,
					(format != null) ? FileComments.of(file, format.comments(file), documents) : WriteOptions.NONE, out,
					policy);
	}

	private DocumentEntry translate(DocumentEntry entry) {
		if (entry.value() instanceof InterpolatedValue interpolated && !interpolated.portable()) {
			throw ProblemReport.refusal(ConfigFileWriter.REFUSED, entry.origin(), entry.path().toString(),
					entry.path() + " needs Docker Compose's interpolation, which only .env has",
					"Write it with Spring's ${NAME} or ${NAME:default}, and convert again.");
		}
		KeyPath path = (this.format != null && this.format.hasVariableNames()) ? keyOfVariable(entry.path())
				: entry.path();
		List<KeyTarget> targets = this.types.targets(path.toString());
		return entry.withPath(path)
			.withValue(translate((entry.value() instanceof SubstitutedValue built) ? built.value() : entry.value(),
					targets.isEmpty() ? null : targets.get(0).shape()));
	}

	/**
	 * An underscore may stand for a dot or a dash, and only what reads the variable can
	 * tell.
	 */
	private KeyPath keyOfVariable(KeyPath plain) {
		List<KeyTarget> targets = this.types.targets(plain.toString());
		String variable = KeyTarget.legacyForm(plain.toString());
		KeyPath typed = targets.isEmpty() ? this.types.keyOfLegacyVariable(variable) : targets.get(0).path();
		return (typed != null) ? typed
				: this.askedFor.stream()
					.filter((name) -> ConfigurationPropertyName.isValid(name)
							&& (KeyTarget.legacyForm(name).equals(variable) || KeyId.of(name).equals(KeyId.of(plain))))
					.findFirst()
					.map(KeyPath::parse)
					.orElse(plain);
	}

	private Object translate(Object value, @Nullable TypeShape shape) {
		Class<?> type = (shape != null) ? ClassUtils.resolvePrimitiveIfNecessary(shape.raw()) : null;
		if (value instanceof Number || value instanceof Boolean) {
			return (type == null || type == String.class || type == BigDecimal.class) ? value
					: WrittenNumber.plain(value);
		}
		if (!(value instanceof String || value instanceof InterpolatedValue)
				&& (type == Duration.class || type == Period.class || type == DataSize.class)) {
			// Only its own format has such a spelling.
			return ValueTexts
				.of(Objects.requireNonNull(ApplicationConversionService.getSharedInstance().convert(value, type)));
		}
		boolean unquoted = this.format != null && !this.format.hasTypedValues()
				&& (type == null || type == Boolean.class || Number.class.isAssignableFrom(type));
		Object typed = unquoted ? Quoting.typed(value.toString()) : value.toString();
		return (type == Boolean.class && !(typed instanceof Boolean))
				|| (type != null && typed instanceof Double && type != Double.class) ? value.toString() : typed;
	}

}
