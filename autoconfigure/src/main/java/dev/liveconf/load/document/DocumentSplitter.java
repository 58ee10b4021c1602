package dev.liveconf.load.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.source.FileErrors;

import org.springframework.core.env.Profiles;
import org.springframework.util.StringUtils;

/**
 * Sorts entries into documents by the tables of their {@link Condition}.
 */
public final class DocumentSplitter {

	private static final List<String> SYSTEMS = List.of("linux", "windows", "macos");

	private static final KeyId PROFILE_ID = KeyId.of(Condition.ACTIVATE + Condition.ON_PROFILE);

	private static final KeyId PLATFORM_ID = KeyId.of(Condition.ACTIVATE + Condition.ON_PLATFORM);

	private static final Map<String, String> EXAMPLES = Map.of(Condition.ON_PROFILE, "prod", Condition.ON_OS, "linux",
			Condition.ON_PLATFORM, "kubernetes");

	private final Map<Condition, List<DocumentEntry>> branches = new LinkedHashMap<>();

	private final FileErrors errors;

	private DocumentSplitter(FileErrors errors) {
		this.errors = errors;
	}

	/**
	 * Return a document's unconditional part, and then its branches in file order.
	 */
	public static List<Document> split(Document whole, FileErrors errors) {
		Document document = liftActivation(whole);
		DocumentSplitter splitter = new DocumentSplitter(errors);
		List<DocumentEntry> always = new ArrayList<>(document.entries().size());
		splitter.branches.put(document.condition(), always);
		for (DocumentEntry entry : document.entries()) {
			if (entry.path().toString().startsWith("on-")) {
				splitter.add(document.condition(), entry);
			}
			else {
				always.add(entry);
			}
		}
		List<Document> documents = new ArrayList<>();
		splitter.branches.forEach((condition, entries) -> documents.add(new Document(condition, entries)));
		return documents;
	}

	/**
	 * Turn the keys under {@code spring.config.activate} into the document's condition.
	 */
	public static Document liftActivation(Document document) {
		Condition condition = document.condition();
		List<String> profiles = new ArrayList<>();
		List<DocumentEntry> rest = new ArrayList<>(document.entries().size());
		for (DocumentEntry entry : document.entries()) {
			String name = entry.path().toString();
			KeyId id = name.startsWith(Condition.ACTIVATE) ? KeyId.of(name) : KeyId.ROOT;
			if (id.isAtOrUnder(PROFILE_ID)) {
				profiles.addAll(List.of(StringUtils.tokenizeToStringArray(entry.value().toString(), ",")));
			}
			else if (id.equals(PLATFORM_ID) && !entry.value().toString().isBlank()) {
				condition = condition.and(Condition.ON_PLATFORM, entry.value().toString());
			}
			else {
				rest.add(entry);
			}
		}
		if (!profiles.isEmpty()) {
			condition = condition.and(Condition.ON_PROFILE,
					profiles.stream()
						.map((profile) -> (profiles.size() > 1) ? Condition.group(profile) : profile)
						.collect(Collectors.joining(" | ")));
		}
		return condition.equals(document.condition()) ? document : new Document(condition, rest);
	}

	private void add(Condition condition, DocumentEntry entry) {
		List<KeyPath> steps = entry.path().steps();
		String table = steps.get(0).lastKey();
		if (!Condition.TABLES.contains(table)) {
			this.branches.computeIfAbsent(condition, (key) -> new ArrayList<>()).add(entry);
			return;
		}
		if (steps.size() < 3) {
			if (!"".equals(entry.value())) {
				this.errors.add(entry.origin(), entry.path() + " must be a table of settings",
						"Write [" + table + "." + EXAMPLES.get(table) + "] and the settings under it.");
			}
			return;
		}
		String name = steps.get(1).lastKey();
		if (table.equals(Condition.ON_OS) && (!SYSTEMS.contains(name) || condition.os() != null)) {
			this.errors.add(entry.origin(), table + "." + name + " is not one of " + String.join(", ", SYSTEMS), null);
		}
		else if (table.equals(Condition.ON_PLATFORM)
				&& (Condition.platformNamed(name) == null || condition.platform() != null)) {
			this.errors.add(entry.origin(),
					table + "." + name + " is not one of " + String.join(", ", Condition.platforms()), null);
		}
		else if (table.equals(Condition.ON_PROFILE) && !isExpression(name)) {
			this.errors.add(entry.origin(), table + "." + name + " is not a profile expression",
					"Use parentheses to mix & and |.");
		}
		else {
			add(condition.and(table, name), entry.withPath(entry.path().after(2)));
		}
	}

	private static boolean isExpression(String expression) {
		try {
			Profiles.of(expression);
			return true;
		}
		catch (IllegalArgumentException | StackOverflowError ex) {
			return false;
		}
	}

}
