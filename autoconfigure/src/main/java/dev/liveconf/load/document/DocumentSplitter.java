package dev.liveconf.load.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.load.source.FileErrors;
import org.jspecify.annotations.Nullable;

import org.springframework.core.env.Profiles;
import org.springframework.util.StringUtils;

/**
 * Sorts entries into documents by their {@code on-profile} and {@code on-os} tables.
 */
public final class DocumentSplitter {

	private static final List<String> SYSTEMS = List.of("linux", "windows", "macos");

	private static final String ACTIVATE = KeyNames.id(Document.ACTIVATE_ON_PROFILE);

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
		Condition base = new Condition(document.profile(), document.os());
		DocumentSplitter splitter = new DocumentSplitter(errors);
		List<DocumentEntry> always = new ArrayList<>(document.entries().size());
		splitter.branches.put(base, always);
		for (DocumentEntry entry : document.entries()) {
			if (entry.path().toString().startsWith("on-")) {
				splitter.add(base, entry);
			}
			else {
				always.add(entry);
			}
		}
		List<Document> documents = new ArrayList<>();
		splitter.branches
			.forEach((condition, entries) -> documents.add(new Document(condition.profile(), condition.os(), entries)));
		return documents;
	}

	/**
	 * Turn {@code spring.config.activate.on-profile} into the document's condition.
	 */
	public static Document liftActivation(Document document) {
		List<String> profiles = new ArrayList<>();
		List<DocumentEntry> rest = new ArrayList<>(document.entries().size());
		for (DocumentEntry entry : document.entries()) {
			String name = entry.path().toString();
			if (name.startsWith("spring.config.activate") && KeyNames.isAtOrUnder(KeyNames.id(name), ACTIVATE)) {
				profiles.addAll(List.of(StringUtils.tokenizeToStringArray(entry.value().toString(), ",")));
			}
			else {
				rest.add(entry);
			}
		}
		if (profiles.isEmpty()) {
			return document;
		}
		String any = profiles.stream()
			.map((profile) -> (profiles.size() > 1) ? group(profile) : profile)
			.collect(Collectors.joining(" | "));
		return new Document(both(document.profile(), any), document.os(), rest);
	}

	static String both(@Nullable String outer, String inner) {
		return (outer != null) ? group(outer) + " & " + group(inner) : inner;
	}

	private static String group(String expression) {
		return expression.matches("[^&|!()]*") ? expression : "(" + expression + ")";
	}

	private void add(Condition condition, DocumentEntry entry) {
		List<KeyPath> steps = entry.path().steps();
		String table = steps.get(0).lastKey();
		if (!table.equals(Document.ON_PROFILE) && !table.equals(Document.ON_OS)) {
			this.branches.computeIfAbsent(condition, (key) -> new ArrayList<>()).add(entry);
			return;
		}
		if (steps.size() < 3) {
			if (!"".equals(entry.value())) {
				this.errors.add(entry.origin(), entry.path() + " must be a table of settings", "Write [" + table
						+ (table.equals(Document.ON_OS) ? ".linux" : ".prod") + "] and the settings under it.");
			}
			return;
		}
		String name = steps.get(1).lastKey();
		Condition inner = table.equals(Document.ON_OS) ? new Condition(condition.profile(), name)
				: new Condition(both(condition.profile(), name), condition.os());
		if (table.equals(Document.ON_OS) && (!SYSTEMS.contains(name) || condition.os() != null)) {
			this.errors.add(entry.origin(), "on-os." + name + " is not one of " + String.join(", ", SYSTEMS), null);
		}
		else if (table.equals(Document.ON_PROFILE) && !isExpression(name)) {
			this.errors.add(entry.origin(), "on-profile." + name + " is not a profile expression",
					"Use parentheses to mix & and |.");
		}
		else {
			add(inner, entry.withPath(entry.path().after(2)));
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

	static boolean isThisSystem(@Nullable String os) {
		String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
		return os == null || name.startsWith(os.equals("macos") ? "mac" : os);
	}

	private record Condition(@Nullable String profile, @Nullable String os) {

	}

}
