package dev.liveconf.edit;

import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.location.FileFormats;
import dev.liveconf.model.type.KeyTarget;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.ConfigOrigin;
import dev.liveconf.source.Document;
import dev.liveconf.source.DocumentEntry;
import dev.liveconf.source.TextDecoder;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.FileSystemResource;

/**
 * A change of one key in a file, ready to be saved. Every other byte stays as it is.
 */
public final class FileEdit {

	private final Path path;

	private final FileDocuments before;

	private final String extension;

	private final PropertiesTypes types;

	private final Document document;

	private final KeyPath key;

	private FileDocuments after;

	private FileEdit(Path path, String key, PropertiesTypes types) {
		this.path = Path.of(FileDocuments.locate(path).target());
		this.before = FileDocuments.read(path);
		this.after = this.before;
		this.extension = FileFormats.extensionOf(this.before.file());
		this.types = types;
		KeyPath full = key.matches("[A-Z0-9]+(_+[A-Z0-9]+)+") ? variable(key, types) : KeyPath.parse(key);
		List<KeyPath> steps = full.steps();
		int profile = (steps.size() > 2 && steps.get(0).lastKey().equals(Document.ON_PROFILE)) ? 2 : 0;
		int branch = (steps.size() > profile + 2 && steps.get(profile).lastKey().equals(Document.ON_OS)) ? profile + 2
				: profile;
		Document wanted = new Document((profile > 0) ? steps.get(1).lastKey() : null,
				(branch > profile) ? steps.get(branch - 1).lastKey() : null, List.of());
		this.key = full.after(branch);
		List<Document> candidates = this.before.documents()
			.stream()
			.filter((each) -> each.hasBranchOf(wanted))
			.toList();
		this.document = candidates.stream()
			.filter((each) -> !entriesIn(each).isEmpty())
			.reduce((first, last) -> last)
			.orElse(candidates.isEmpty() ? wanted : candidates.get(0));
	}

	private static KeyPath variable(String name, PropertiesTypes types) {
		KeyPath plain = KeyNames.ofVariable(name);
		List<KeyTarget> targets = types.targets(plain.toString());
		return targets.isEmpty() ? Objects.requireNonNullElse(types.keyOfLegacyVariable(name), plain)
				: targets.get(0).path();
	}

	/**
	 * Prepare to set a key, which may start with {@code on-profile.NAME.}.
	 * @throws ConfigException if that cannot be done safely
	 */
	public static FileEdit set(Path path, String key, String value, PropertiesTypes types) {
		FileEdit edit = new FileEdit(path, key, types);
		List<DocumentEntry> existing = edit.entriesIn(edit.document);
		DocumentEntry exact = existing.stream()
			.filter((entry) -> entry.path().depth() == edit.key.depth() || edit.isSameKey(entry))
			.max(Comparator.comparing((entry) -> entry.path().toString().equals(edit.key.toString())))
			.orElse(null);
		if (exact == null
				&& existing.stream().anyMatch((entry) -> entry.path().steps().get(edit.key.depth()).endsInIndex())) {
			throw edit.refuse("is a list", "Set one item, such as " + edit.key + "[0], or unset the list first.");
		}
		Object typed = (exact != null && exact.value() instanceof String) ? value : Quoting.typed(value);
		edit.apply(
				(editor) -> (exact != null) ? editor.replace(edit.document, exact, typed)
						: editor.add(edit.document, edit.key, typed),
				(exact != null) ? List.of(exact) : List.of(), value);
		return edit;
	}

	/**
	 * Prepare to remove a key and all under it.
	 * @throws ConfigException if that cannot be done safely
	 */
	public static FileEdit unset(Path path, String key, PropertiesTypes types) {
		FileEdit edit = new FileEdit(path, key, types);
		List<DocumentEntry> existing = edit.entriesIn(edit.document);
		DocumentEntry exact = existing.stream().filter(edit::isSameKey).findFirst().orElse(null);
		if (existing.isEmpty()) {
			throw edit.refuse("is not in this file", null);
		}
		List<DocumentEntry> removed = (exact != null) ? List.of(exact) : existing;
		KeyPath written = (exact != null) ? exact.path() : existing.get(0).path().steps().get(edit.key.depth() - 1);
		edit.apply((editor) -> editor.remove(edit.document, written, removed), removed, null);
		return edit;
	}

	private List<DocumentEntry> entriesIn(Document document) {
		return document.entries()
			.stream()
			.filter((entry) -> entry.path().startsWith(this.key) || isSameKey(entry))
			.toList();
	}

	/**
	 * Return whether an entry has this key in any spelling: also as a quoted logger name,
	 * or as a variable with an underscore for each dash.
	 */
	private boolean isSameKey(DocumentEntry entry) {
		String name = entry.path().toString();
		String id = KeyNames.id(this.key.toString());
		return KeyNames.id(name).equals(id)
				|| (entry.path().endsInBrackets() && entry.path().depth() > 1
						&& Fingerprints.canonicalName(KeyNames.id(name)).equals(id))
				|| (this.extension.equals("env") && KeyTarget.legacyForm(name)
					.equals(KeyTarget.legacyForm(DataObjectPropertyName.toDashedForm(this.key.toString()))));
	}

	private void apply(Function<DocumentEditor, String> change, List<DocumentEntry> replaced, @Nullable String value) {
		ConfigFile file = this.before.file();
		TextDecoder decoder = TextDecoder.of(file);
		try {
			byte[] bytes = decoder.encode(change.apply(editor(file)));
			this.after = FileDocuments
				.of(new ConfigFile(new FileSystemResource(this.path), file.label(), bytes, file.options()));
		}
		catch (DocumentEditor.UnsafeException ex) {
			throw refuse("cannot be changed safely: " + ex.getMessage(), "Edit the file by hand.");
		}
		catch (CharacterCodingException ex) {
			throw refuse("has a character that " + decoder.charset() + " cannot hold", null);
		}
		catch (ConfigException ex) {
			throw refuse("cannot be written as " + this.extension + " with this value", null);
		}
		if (!isOnlyChange(replaced, value)) {
			throw refuse("cannot be changed in this file without changing something else", "Edit the file by hand.");
		}
	}

	private DocumentEditor editor(ConfigFile file) {
		if (file.options().movesKeys()) {
			throw new DocumentEditor.UnsafeException("select, mount and sections only apply to reading");
		}
		String text = TextDecoder.of(file).decodeLeniently();
		return switch (this.extension) {
			case "toml" -> new TomlEditor(text);
			case "json" -> new JsonEditor(text);
			case "yaml", "yml" -> new YamlEditor(text);
			case "ini", "cfg" -> new IniEditor(file);
			case "env" -> new DotenvEditor(file);
			case "properties" -> new PropertiesEditor(text);
			case "conf", "hocon" -> throw new DocumentEditor.UnsafeException(
					"in HOCON a value can come from merges, includes and substitutions");
			default -> throw new DocumentEditor.UnsafeException("there is no editor for " + this.extension + " files");
		};
	}

	private boolean isOnlyChange(List<DocumentEntry> replaced, @Nullable String value) {
		DocumentNormalizer normalizer = new DocumentNormalizer(this.extension, this.types);
		Map<String, String> expected = normalizer.of(this.before.documents());
		Map<String, String> actual = normalizer.of(this.after.documents());
		replaced.forEach((entry) -> expected.remove(normalizer.key(this.document, entry.path())));
		if (value != null && !replaced.isEmpty()) {
			expected.put(normalizer.key(this.document, replaced.get(0).path()), value);
		}
		// A table that is filled, or left empty, loses or gains an empty value.
		String id = KeyNames.id(this.key.toString());
		for (FileDocuments version : List.of(this.before, this.after)) {
			for (Document each : version.documents()) {
				for (DocumentEntry entry : each.hasBranchOf(this.document) ? each.entries()
						: List.<DocumentEntry>of()) {
					String name = normalizer.key(each, entry.path());
					if (value != null && replaced.isEmpty() && version == this.after && isAdded(entry, normalizer)) {
						expected.put(name, value);
					}
					else if ("".equals(entry.value()) && id.startsWith(KeyNames.id(entry.path().toString()) + ".")) {
						expected.remove(name);
						actual.remove(name);
					}
				}
			}
		}
		boolean added = value == null || !replaced.isEmpty()
				|| this.after.documents()
					.stream()
					.flatMap((each) -> each.entries().stream())
					.anyMatch((entry) -> isAdded(entry, normalizer));
		return added && expected.equals(actual);
	}

	/**
	 * Return whether an entry is the new one, in tables that may be spelled otherwise.
	 */
	private boolean isAdded(DocumentEntry entry, DocumentNormalizer normalizer) {
		return this.extension.equals("env")
				? normalizer.key(this.document, entry.path()).equals(normalizer.key(this.document, this.key))
				: isSameKey(entry);
	}

	private ConfigException refuse(String predicate, @Nullable String hint) {
		return ProblemReport.refusal(ConfigFileWriter.REFUSED, ConfigOrigin.named(this.before.file().label()),
				this.key.toString(), this.key + " " + predicate, hint);
	}

	/**
	 * Return the file's sources under the edited key's condition, highest first.
	 * @param edited whether to take them from after the edit
	 */
	public List<PropertySource<?>> sources(boolean edited) {
		List<PropertySource<?>> sources = new ArrayList<>();
		FileDocuments version = edited ? this.after : this.before;
		for (Document each : version.documents()) {
			if (!each.isConditional() || each.hasBranchOf(this.document)) {
				sources.add(0, version.toPropertySource("edited document " + sources.size(), each));
			}
		}
		return sources;
	}

	public Path path() {
		return this.path;
	}

	public void save() {
		SafeWrites.write(this.path, this.before.file().bytes(), this.after.file().bytes(), false);
	}

}
