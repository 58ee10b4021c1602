package dev.liveconf.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import dev.liveconf.source.ConfigFile;
import dev.liveconf.source.Document;
import dev.liveconf.source.KeyNames;
import dev.liveconf.source.KeyPath;
import dev.liveconf.source.Setting;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Sorts settings into documents by their {@code on-profile} and {@code on-os} tables.
 */
final class Branches {

	private static final List<String> SYSTEMS = List.of("linux", "windows", "macos");

	private static final String ACTIVATE = KeyNames.id(Document.ACTIVATE_ON_PROFILE);

	private final Map<Condition, List<Setting>> branches = new LinkedHashMap<>();

	private Branches() {
	}

	/**
	 * Return a document's unconditional part, and then its branches in file order.
	 */
	static List<Document> split(Document whole) {
		Document document = liftActivation(whole);
		Condition base = new Condition(document.profile(), document.os());
		Branches branches = new Branches();
		List<Setting> always = new ArrayList<>(document.settings().size());
		branches.branches.put(base, always);
		for (Setting setting : document.settings()) {
			if (setting.path().toString().startsWith("on-")) {
				branches.add(base, setting, setting.file());
			}
			else {
				always.add(setting);
			}
		}
		List<Document> documents = new ArrayList<>();
		branches.branches.forEach(
				(condition, settings) -> documents.add(new Document(condition.profile(), condition.os(), settings)));
		return documents;
	}

	/**
	 * Turn {@code spring.config.activate.on-profile} into the document's condition.
	 */
	static Document liftActivation(Document document) {
		List<String> profiles = new ArrayList<>();
		List<Setting> rest = new ArrayList<>(document.settings().size());
		for (Setting setting : document.settings()) {
			String name = setting.path().toString();
			if (name.startsWith("spring.config.activate") && KeyNames.isAtOrUnder(KeyNames.id(name), ACTIVATE)) {
				profiles.addAll(List.of(StringUtils.tokenizeToStringArray(setting.value().toString(), ",")));
			}
			else {
				rest.add(setting);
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

	private void add(Condition condition, Setting setting, ConfigFile file) {
		List<KeyPath> steps = setting.path().steps();
		String table = steps.get(0).lastKey();
		if (!table.equals(Document.ON_PROFILE) && !table.equals(Document.ON_OS)) {
			this.branches.computeIfAbsent(condition, (key) -> new ArrayList<>()).add(setting);
			return;
		}
		if (steps.size() < 3) {
			if (!"".equals(setting.value())) {
				file.error(setting.line(), setting.column(), setting.path() + " must be a table of settings", "Write ["
						+ table + (table.equals(Document.ON_OS) ? ".linux" : ".prod") + "] and the settings under it.");
			}
			return;
		}
		String name = steps.get(1).lastKey();
		Condition inner = table.equals(Document.ON_OS) ? new Condition(condition.profile(), name)
				: new Condition(both(condition.profile(), name), condition.os());
		if (table.equals(Document.ON_OS) && (!SYSTEMS.contains(name) || condition.os() != null)) {
			file.error(setting.line(), setting.column(),
					"on-os." + name + " is not one of " + String.join(", ", SYSTEMS), null);
		}
		else if (table.equals(Document.ON_PROFILE) && !isExpression(name)) {
			file.error(setting.line(), setting.column(), "on-profile." + name + " is not a profile expression",
					"Use parentheses to mix & and |.");
		}
		else {
			add(inner, setting.withPath(setting.path().after(2)), file);
		}
	}

	private static boolean isExpression(String expression) {
		try {
			org.springframework.core.env.Profiles.of(expression);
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
