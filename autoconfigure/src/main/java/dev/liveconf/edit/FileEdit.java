package dev.liveconf.edit;

import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import dev.liveconf.ConfigException;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.format.WritableFormat;
import dev.liveconf.format.FileFormats;
import dev.liveconf.format.writer.DocumentEditor;
import dev.liveconf.format.writer.Quoting;
import dev.liveconf.load.document.Document;
import dev.liveconf.load.document.DocumentEntry;
import dev.liveconf.load.source.ConfigFile;
import dev.liveconf.load.source.TextDecoder;
import dev.liveconf.model.type.PropertiesTypes;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.PropertySource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.StringUtils;

/**
 * A change of one key in a file, ready to be saved. Every other byte stays as it is.
 */
public final class FileEdit {

	private final Path path;

	private final FileDocuments before;

	private final String extension;

	private final @Nullable WritableFormat format;

	private final DocumentNormalizer normalizer;

	private final EditedKey key;

	private final @Nullable String variablePrefix;

	private FileDocuments after;

	private FileEdit(Path path, String key, PropertiesTypes types, @Nullable String variablePrefix) {
		this.variablePrefix = variablePrefix;
		this.path = Path.of(FileDocuments.locate(path).target());
		this.before = FileDocuments.read(path);
		this.after = this.before;
		this.extension = FileFormats.extensionOf(this.before.file());
		this.format = FileFormats.writableFor(this.extension);
		boolean variableNames = this.format != null && this.format.hasVariableNames();
		this.normalizer = new DocumentNormalizer(variableNames, types);
		String name = key;
		if (variableNames && variablePrefix != null && !StringUtils.startsWithIgnoreCase(key, variablePrefix + "_")) {
			name = KeyNames.ofVariable(variablePrefix) + "." + (key.contains(".") ? key : KeyNames.ofVariable(key));
		}
		this.key = new EditedKey(name, this.before.documents(), variableNames, types);
	}

	/**
	 * Prepare to set a key, which may start with {@code on-profile.NAME.}.
	 * @throws ConfigException if that cannot be done safely
	 */
	public static FileEdit set(Path path, String key, String value, PropertiesTypes types,
			@Nullable String variablePrefix) {
		FileEdit edit = new FileEdit(path, key, types, variablePrefix);
		DocumentEntry existing = edit.findEntryToReplace();
		if (existing != null) {
			edit.replace(existing, value);
		}
		else {
			edit.add(value);
		}
		return edit;
	}

	/**
	 * Prepare to remove a key and all under it.
	 * @throws ConfigException if that cannot be done safely
	 */
	public static FileEdit unset(Path path, String key, PropertiesTypes types, @Nullable String variablePrefix) {
		FileEdit edit = new FileEdit(path, key, types, variablePrefix);
		edit.remove();
		return edit;
	}

	/**
	 * Return the entry with the key itself, preferring the spelling that was asked for.
	 */
	private @Nullable DocumentEntry findEntryToReplace() {
		KeyPath wanted = this.key.path();
		return this.key.entries()
			.stream()
			.filter((entry) -> entry.path().depth() == wanted.depth() || this.key.isKeyOf(entry))
			.max(Comparator.comparing((entry) -> entry.path().toString().equals(wanted.toString())))
			.orElse(null);
	}

	private void replace(DocumentEntry entry, String value) {
		Object typed = (entry.value() instanceof String) ? value : Quoting.typed(value);
		apply((editor) -> editor.replace(this.key.document(), entry, typed),
				(verifier) -> verifier.onlyReplaces(entry, value));
	}

	private void add(String value) {
		boolean nests = this.format != null && this.format.nestsKeys();
		KeyPath beside = nests ? this.key.besideValue(this.normalizer.types()) : null;
		KeyPath added = (beside != null) ? beside : this.key.spelledAsSiblings(this.normalizer.types());
		if (this.key.entries().stream().anyMatch((entry) -> entry.path().steps().get(added.depth()).endsInIndex())) {
			throw refuse("is a list", "Set one item, such as " + added + "[0], or unset the list first.");
		}
		apply((editor) -> editor.add(this.key.document(), added, Quoting.typed(value)),
				(verifier) -> verifier.onlyAdds(value));
	}

	private void remove() {
		List<DocumentEntry> existing = this.key.entries();
		if (existing.isEmpty()) {
			throw refuse("is not in this file", null);
		}
		DocumentEntry exact = existing.stream().filter(this.key::isKeyOf).findFirst().orElse(null);
		List<DocumentEntry> removed = (exact != null) ? List.of(exact) : existing;
		KeyPath written = (exact != null) ? exact.path()
				: existing.get(0).path().steps().get(this.key.path().depth() - 1);
		apply((editor) -> editor.remove(this.key.document(), written, removed),
				(verifier) -> verifier.onlyRemoves(removed));
	}

	private void apply(Function<DocumentEditor, String> change, Predicate<EditVerifier> isAsIntended) {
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
		if (!isAsIntended
			.test(new EditVerifier(this.key, this.normalizer, this.before.documents(), this.after.documents()))) {
			throw refuse("cannot be changed in this file without changing something else", "Edit the file by hand.");
		}
	}

	private DocumentEditor editor(ConfigFile file) {
		if (file.options().movesKeys()) {
			throw new DocumentEditor.UnsafeException("select, mount and sections only apply to reading");
		}
		if (this.format == null) {
			throw DocumentEditor.UnsafeException.noEditor(this.extension);
		}
		return this.format.editor(file);
	}

	private ConfigException refuse(String predicate, @Nullable String hint) {
		String name = this.key.path().toString();
		return ProblemReport.refusal(ConfigFileWriter.REFUSED, this.before.file().label(), name, name + " " + predicate,
				hint);
	}

	/**
	 * Return the original file's sources under the edited key's condition, highest first.
	 */
	public List<PropertySource<?>> sourcesBefore() {
		return sourcesOf(this.before);
	}

	/**
	 * Return the same sources as the edit leaves them.
	 */
	public List<PropertySource<?>> sourcesAfter() {
		return sourcesOf(this.after);
	}

	private List<PropertySource<?>> sourcesOf(FileDocuments version) {
		List<PropertySource<?>> sources = new ArrayList<>();
		for (Document document : version.withoutVariablePrefix(this.variablePrefix).documents()) {
			if (!document.isConditional() || document.hasBranchOf(this.key.document())) {
				sources.add(0, version.toPropertySource("edited document " + sources.size(), document));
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
