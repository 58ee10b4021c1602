package dev.liveconf.actuate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import dev.liveconf.core.key.KeyPath;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.show.KeyRow;
import org.jspecify.annotations.Nullable;

/**
 * The page's table of keys. The application's own keys come first, a list is one row, and
 * what few people need is folded away.
 */
final class KeyTable {

	private static final Pattern PACKAGE = Pattern.compile("\\b(?:[a-z]\\w*+\\.)++(?=[A-Z])");

	private final Html html;

	private final Set<String> waiting;

	/**
	 * Create a table.
	 * @param waiting the keys that wait for a restart
	 */
	KeyTable(Html html, List<String> waiting) {
		this.html = html;
		this.waiting = Set.copyOf(waiting);
	}

	void add(List<KeyRow> keys, boolean showValues) {
		Map<String, List<KeyRow>> rows = new LinkedHashMap<>();
		for (KeyRow key : keys) {
			rows.computeIfAbsent(KeyPath.parse(key.name()).beforeFirstIndex().toString(), (name) -> new ArrayList<>())
				.add(key);
		}
		this.html.add("<section id=properties tabindex=-1><h2>Properties</h2><div class=tools role=search>")
			.add("<input id=filter type=search aria-label='Filter by key, value or origin' placeholder='Filter by key, value or origin (press /)' autocomplete=off>")
			.add("<output id=count for=filter>{} keys</output></div>", rows.size());
		if (!showValues) {
			this.html.add(
					"<p class=hint>Values are hidden. <code>management.endpoint.effectiveconfig.show-values</code> shows them.</p>");
		}
		this.html.add("<table><thead><tr><th scope=col>Key<th scope=col>Value<th scope=col>Origin");
		addGroup("This application", rows, true);
		addGroup("Spring Boot and libraries", rows, false);
		this.html.add("</table></section>");
	}

	private void addGroup(String title, Map<String, List<KeyRow>> rows, boolean ofApplication) {
		Map<String, List<KeyRow>> group = new LinkedHashMap<>(rows);
		group.values().removeIf((items) -> items.get(0).ofApplication() != ofApplication);
		if (!group.isEmpty()) {
			this.html.add("<tbody><tr class=group><th scope=rowgroup colspan=3>{}", title);
			group.forEach(this::addRow);
		}
	}

	private void addRow(String name, List<KeyRow> items) {
		items.sort(Comparator.comparingInt(KeyTable::indexOf));
		KeyRow first = items.get(0);
		this.html.add("<tr class=key><th scope=row><code>{}</code>", new Html.Name(name));
		if (items.stream().map(KeyRow::name).anyMatch(this.waiting::contains)) {
			this.html.add(" <span class='tag warn'>restart</span>");
		}
		else if (items.stream().allMatch(KeyRow::live)) {
			this.html.add(" <span class='tag good'>live</span>");
		}
		if (first.ofApplication() && first.description() != null) {
			this.html.add("<small>{}</small>", first.description());
		}
		addReaders(this.html, first.readers(), first.ofApplication() ? null : first.description());
		this.html.add("<td>");
		for (KeyRow item : items) {
			// Only an item that is an object needs its place in the list.
			String place = item.name().substring(Math.min(name.length(), item.name().length()));
			this.html.add("<div><span class=place>{}</span><code class=value title=\"{}\">{}</code></div>",
					place.matches("(\\[\\d+])?") ? "" : place + " ", item.type(), item.value());
			item.overridden().forEach((lost) -> this.html.add("<del>{}</del>", lost.value()));
		}
		this.html.add("<td><span class={}>{}</span>", first.isDefault() ? "default" : "origin",
				new Html.Name(first.origin()));
		first.overridden()
			.forEach((lost) -> this.html.add("<small>overrides {}</small>", new Html.Name(lost.origin())));
	}

	private static int indexOf(KeyRow item) {
		return KeyPath.parse(item.name())
			.steps()
			.stream()
			.filter(KeyPath::endsInIndex)
			.mapToInt(KeyPath::lastIndex)
			.findFirst()
			.orElse(0);
	}

	/**
	 * Add one short line on some readers, which opens to their full names and hints. It
	 * names one that does not follow, if there is one.
	 * @param description what else to fold away
	 */
	static void addReaders(Html html, List<KeyReader> readers, @Nullable String description) {
		if (readers.isEmpty() && description == null) {
			return;
		}
		String summary = "No known reader";
		if (!readers.isEmpty()) {
			KeyReader named = readers.stream().filter((reader) -> !reader.follows()).findFirst().orElse(readers.get(0));
			summary = (named.follows() ? "Followed by " : "Read once by ")
					+ PACKAGE.matcher(named.name()).replaceAll("")
					+ ((readers.size() > 1) ? " and " + (readers.size() - 1) + " more" : "");
		}
		html.add("<details class=readers><summary>{}</summary>", new Html.Name(summary));
		if (description != null) {
			html.add("<small>{}</small>", description);
		}
		for (KeyReader reader : readers) {
			html.add("<small>{} {}. {}</small>", new Html.Name(reader.name()),
					reader.follows() ? "follows" : reader.reason(), reader.hint());
		}
		html.add("</details>");
	}

}
