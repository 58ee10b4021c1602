package dev.liveconf.command;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.core.secret.SecretScope;
import dev.liveconf.edit.ConfigFileWriter;
import dev.liveconf.edit.SafeWrites;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.format.writer.WriteOptions;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.model.problem.Expectations;
import dev.liveconf.model.type.BindableProperty;
import dev.liveconf.model.type.Subtypes;
import dev.liveconf.model.type.TypeShape;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.ClassUtils;
import org.springframework.util.unit.DataSize;

/**
 * Writes an example file from the application's types.
 */
@CommandLine.Command(name = "init", description = "Write a commented example file. It never overwrites one.")
final class InitCommand extends Subcommand {

	private static final Map<Class<?>, Object> EXAMPLES = Map.of(Boolean.class, false, Double.class, 0.0, Float.class,
			0.0, Duration.class, "30s", Period.class, "1d", DataSize.class, "1MB");

	@CommandLine.Parameters(arity = "0..1", paramLabel = "FILE",
			description = "The file to create. Without one, the example is printed.")
	@Nullable Path file;

	@CommandLine.Option(names = "--format", converter = FormatName.class, completionCandidates = FormatName.class,
			paramLabel = "FORMAT",
			description = "One of ${COMPLETION-CANDIDATES}. The default is the file's own, or toml.")
	@Nullable String format;

	private final List<DocumentEntry> entries = new ArrayList<>();

	private final WriteOptions options = new WriteOptions(new HashMap<>(), new HashSet<>());

	@Override
	int run(CommandContext context, Output output) {
		KeyRows rows = context.rows();
		PropertyOption.ofApplication(context.types()).forEach((option) -> add(option, OptionHelp.of(option, rows)));
		ConfigFileWriter writer = (this.format == null && this.file != null)
				? ConfigFileWriter.forFile(this.file, context.types())
				: new ConfigFileWriter(Objects.requireNonNullElse(this.format, FormatName.DEFAULT), context.types());
		String text = writer.withVariablePrefix(context.variablePrefix())
			.toText(List.of(Document.of(this.entries)), this.options);
		if (this.file == null) {
			output.out().print(text);
			return OK;
		}
		SafeWrites.create(this.file, text.getBytes(StandardCharsets.UTF_8));
		output.line("Wrote " + this.file);
		return OK;
	}

	private void add(PropertyOption option, OptionHelp help) {
		boolean required = option.isRequired();
		List<String> above = new ArrayList<>();
		if (help.description() != null) {
			above.add(help.description());
		}
		above.add((required ? "Required. " : "")
				+ Stream.concat(Stream.of(OptionHelp.shortName(help.type())), help.constraints().stream())
					.filter((rule) -> !rule.equals("is required"))
					.collect(Collectors.joining("; ")));
		TypeShape shape = option.target().shape();
		Object value = required ? null : help.typedDefault(shape);
		int first = this.entries.size();
		TypeShape sealed = option.target().chooses();
		if (sealed != null) {
			this.entries.add(DocumentEntry.of(option.target().path(), sealed.subtypes().keySet().iterator().next()));
		}
		else if (value != null) {
			this.entries.add(DocumentEntry.of(option.target().path(), value));
		}
		else {
			addExample(option.target().path(), shape, 0);
		}
		KeyPath commented = this.entries.get(first).path();
		this.options.comments().put(((commented.lastIndex() == 0) ? commented.parent() : commented).toString(), above);
		// Setting a key of an object that is absent by default would create that object.
		if (value == null || !option.hasOwner()) {
			this.entries.subList(first, this.entries.size())
				.forEach((entry) -> this.options.disabled().add(entry.path().toString()));
		}
	}

	private void addExample(KeyPath path, TypeShape shape, int depth) {
		if (depth < 3 && shape.kind() == TypeShape.Kind.MAP) {
			addExample(path.key("key"), shape.element(), depth + 1);
		}
		else if (depth < 3 && shape.kind() == TypeShape.Kind.LIST && !shape.element().isValue()) {
			addExample(path.index(0), shape.element(), depth + 1);
		}
		else if (depth < 3 && shape.isSealed()) {
			Map.Entry<String, TypeShape> first = shape.subtypes().entrySet().iterator().next();
			this.entries.add(DocumentEntry.of(path.key(Subtypes.KEY), first.getKey()));
			first.getValue().properties().values().forEach((property) -> addExample(path, property, depth + 1));
		}
		else if (depth < 3 && !shape.isValue()) {
			shape.properties().values().forEach((property) -> addExample(path, property, depth + 1));
		}
		else if (shape.kind() == TypeShape.Kind.LIST) {
			this.entries.add(DocumentEntry.of(path.index(0), exampleOf(shape.element().raw())));
		}
		else {
			this.entries.add(DocumentEntry.of(path, exampleOf(shape.raw())));
		}
	}

	private void addExample(KeyPath owner, BindableProperty property, int depth) {
		DefaultValue declared = property.annotation(DefaultValue.class);
		if (declared != null && declared.value().length == 1 && !property.shape().holdsSecrets()
				&& !SecretPolicy.isSecretName(property.name(), KeyId.of(property.name()), SecretScope.OUTPUT)) {
			this.entries.add(DocumentEntry.of(owner.key(property.name()), Quoting.typed(declared.value()[0])));
		}
		else {
			addExample(owner.key(property.name()), property.shape(), depth);
		}
	}

	private static Object exampleOf(Class<?> declared) {
		Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
		if (type.isEnum() && type.getEnumConstants().length > 0) {
			return Expectations.choices(type).get(0);
		}
		return EXAMPLES.getOrDefault(type, Number.class.isAssignableFrom(type) ? 0 : "");
	}

}
