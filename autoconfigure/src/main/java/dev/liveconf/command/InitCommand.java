package dev.liveconf.command;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.liveconf.binding.Shape;
import dev.liveconf.edit.FileWriters;
import dev.liveconf.edit.Notes;
import dev.liveconf.edit.SafeWrites;
import dev.liveconf.reload.Application;
import dev.liveconf.secret.SecretPolicy;
import dev.liveconf.source.Document;
import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Setting;
import dev.liveconf.view.Option;
import dev.liveconf.view.Rows;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Writes an example file from the application's types.
 */
@CommandLine.Command(name = "init", description = "Write a commented example file. It never overwrites one.")
final class InitCommand extends Subcommand {

	@CommandLine.Parameters(arity = "0..1", paramLabel = "FILE",
			description = "The file to create. Without one, the example is printed.")
	@Nullable Path file;

	@CommandLine.Option(names = "--format", paramLabel = "FORMAT",
			description = "toml, yaml, json, properties, ini, env, hocon or xml. The default is the file's own, or toml.")
	@Nullable FormatName format;

	private final List<Setting> settings = new ArrayList<>();

	private final Notes notes = new Notes(new HashMap<>(), new HashSet<>());

	@Override
	int run(Application application, Output output) {
		Rows rows = rowsOf(application, application.valuesOf(application.reading()));
		Option.ofApplication(application.types()).forEach((option) -> add(option, OptionHelp.of(option, rows)));
		FileWriters writer = (this.format == null && this.file != null)
				? FileWriters.forFile(this.file, application.types()) : new FileWriters(
						Objects.requireNonNullElse(this.format, FormatName.TOML).extension(), application.types());
		String text = writer.toText(List.of(new Document(null, null, this.settings)), this.notes);
		if (this.file == null) {
			output.out().print(text);
			return OK;
		}
		SafeWrites.create(this.file, text.getBytes(StandardCharsets.UTF_8));
		output.line("Wrote " + this.file);
		return OK;
	}

	private void add(Option option, OptionHelp help) {
		boolean required = option.isRequired();
		List<String> comments = new ArrayList<>();
		if (help.description() != null) {
			comments.add(help.description());
		}
		comments.add((required ? "Required. " : "")
				+ Stream.concat(Stream.of(OptionHelp.shortName(help.type())), help.constraints().stream())
					.filter((rule) -> !rule.equals("is required"))
					.collect(Collectors.joining("; ")));
		String value = help.defaultValue();
		boolean usable = value != null && !value.equals(SecretPolicy.MASK) && !required;
		int first = this.settings.size();
		Shape shape = option.target().shape();
		if (value != null && usable) {
			this.settings.add(Setting.of(option.target().path(),
					(shape.raw() == String.class) ? value : FileWriters.typed(value)));
		}
		else {
			addExample(option.target().path(), shape, 0);
		}
		KeyPath commented = this.settings.get(first).path();
		this.notes.comments().put(((commented.lastIndex() == 0) ? commented.parent() : commented).toString(), comments);
		// Setting a key of an object that is absent by default would create that object.
		if (!(required || (usable && option.hasOwner()))) {
			this.settings.subList(first, this.settings.size())
				.forEach((setting) -> this.notes.disabled().add(setting.path().toString()));
		}
	}

	private void addExample(KeyPath path, Shape shape, int depth) {
		if (depth < 3 && shape.kind() == Shape.Kind.MAP) {
			addExample(path.key("key"), shape.element(), depth + 1);
		}
		else if (depth < 3 && shape.kind() == Shape.Kind.LIST && !Option.isValue(shape.element())) {
			addExample(path.index(0), shape.element(), depth + 1);
		}
		else if (depth < 3 && !Option.isValue(shape)) {
			shape.properties()
				.values()
				.forEach((property) -> addExample(path.key(property.name()), property.shape(), depth + 1));
		}
		else {
			this.settings.add(Setting.of(path, ""));
		}
	}

}
