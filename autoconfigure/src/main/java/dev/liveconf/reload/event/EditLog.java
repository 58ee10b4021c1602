package dev.liveconf.reload.event;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.ConfigChange;
import dev.liveconf.LiveConfig;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.usage.KeyReader;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.OverriddenEdit;
import dev.liveconf.reload.generation.DefaultConfigSnapshot;
import dev.liveconf.reload.generation.ReloadableInstance;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Tells the log what came of one edit, after the line that names its generation: what
 * applied, what was rebuilt, who still has an old value, and what is overridden. Each
 * line is about this edit alone, and what needs action is a warning.
 */
final class EditLog {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final int MAX_NAMES = 20;

	private static final int MAX_LINES = 3;

	private EditLog() {
	}

	static void write(List<ConfigChange> changes, DefaultConfigSnapshot before, DefaultConfigSnapshot after) {
		ReaderReport report = after.readers();
		Set<String> applied = new LinkedHashSet<>();
		changes.forEach((change) -> applied.add(change.name()));
		report.restartRequired().forEach(applied::remove);
		report.unread().forEach(applied::remove);
		if (!applied.isEmpty()) {
			logger.info("Applied: " + names(List.copyOf(applied)) + ".");
		}
		List<String> rebuilt = after.instances()
			.stream()
			.filter((instance) -> instance.isInUse() && !instance.isSettingsCarrier()
					&& instance != before.instance(instance.name()))
			.map(ReloadableInstance::description)
			.sorted()
			.toList();
		if (!rebuilt.isEmpty()) {
			logger.info("Rebuilt: " + names(rebuilt) + ".");
		}
		if (!report.unread().isEmpty()) {
			logger.info("No known reader: " + names(report.unread()) + ".");
		}
		Set<String> earlier = new HashSet<>(before.restartRequired());
		changes.forEach((change) -> earlier.remove(change.name()));
		earlier.retainAll(new HashSet<>(report.restartRequired()));
		warnOfStaleReaders(report.without(earlier));
		if (!earlier.isEmpty()) {
			logger.info("Still waiting for a restart: " + count(earlier.size(), "key") + " of earlier edits.");
		}
	}

	private static void warnOfStaleReaders(ReaderReport report) {
		List<Map.Entry<KeyReader, List<String>>> stale = List.copyOf(report.byReader().entrySet());
		int named = (stale.size() > MAX_LINES + 1) ? MAX_LINES : stale.size();
		for (Map.Entry<KeyReader, List<String>> each : stale.subList(0, named)) {
			KeyReader reader = each.getKey();
			String hint = (reader.hint() != null) ? " " + reader.hint() : "";
			if (reader.route() == KeyReader.Route.HANDOVER) {
				warn(each.getValue(), "The new instance of " + reader.name() + " " + reader.reason() + ".");
			}
			else {
				warn(each.getValue(),
						"The old value stays in " + reader.name() + ", which " + reader.reason() + "." + hint);
			}
		}
		List<Map.Entry<KeyReader, List<String>>> rest = stale.subList(named, stale.size());
		if (!rest.isEmpty()) {
			warn(rest.stream().flatMap((each) -> each.getValue().stream()).distinct().toList(),
					rest.size() + " more readers have an old value. The effectiveconfig endpoint lists them.");
		}
	}

	private static void warn(List<String> keys, String why) {
		logger.warn("Restart required: " + names(keys) + ". " + Printable.of(why));
	}

	/**
	 * Warn of edits that have no effect, in one line for each source that wins.
	 */
	static void warnOfOverridden(List<OverriddenEdit> edits) {
		Map<String, List<OverriddenEdit>> byWinner = new LinkedHashMap<>();
		edits
			.forEach((edit) -> byWinner.computeIfAbsent(edit.winner().label(), (label) -> new ArrayList<>()).add(edit));
		int told = 0;
		for (List<OverriddenEdit> some : byWinner.values().stream().limit(MAX_LINES).toList()) {
			OverriddenEdit first = some.get(0);
			logger.warn("Overridden: " + names(some.stream().map(OverriddenEdit::name).toList()) + ". "
					+ Printable.of(Redactor.CREDENTIALS_ONLY
						.mask("The edit at " + first.origin() + " has no effect, since " + first.winner() + " wins.")));
			told += some.size();
		}
		if (told < edits.size()) {
			logger.warn("Overridden: " + count(edits.size() - told, "more key")
					+ ". The effectiveconfig endpoint shows by what.");
		}
	}

	private static String count(int number, String noun) {
		return number + " " + noun + ((number != 1) ? "s" : "");
	}

	static String names(List<String> names) {
		if (names.isEmpty()) {
			return "no key";
		}
		String shown = Printable.of(String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES))));
		return (names.size() > MAX_NAMES) ? shown + " and " + (names.size() - MAX_NAMES) + " more" : shown;
	}

}
