package dev.liveconf.actuate;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyPatterns;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.model.values.DefaultConfigChange;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.show.Disclosure;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.core.env.PropertySource;

/**
 * Applies {@code show-values}, {@code liveconf.endpoint.show} and the application's
 * sanitizing functions, to values and to the problems that quote them.
 */
record EndpointDisclosure(EffectiveValues values, boolean showValues, KeyPatterns shownKeys,
		Sanitizer sanitizer) implements Disclosure {

	private static final Pattern WORD = Pattern.compile("[\\w.-]+");

	@Override
	public String show(String key, String value) {
		KeyId id = KeyId.of(key);
		if (value.equals(SecretPolicy.MASK) || !(this.showValues || this.shownKeys.matches(id))) {
			return SecretPolicy.MASK;
		}
		EffectiveValue current = this.values.get(id);
		if (current == null) {
			return sanitize(null, key, value);
		}
		SourceEntry entry = current.winner();
		String shown = sanitize(entry.source(), key, value);
		shown = shown.equals(value) ? sanitize(entry.source(), entry.written(), value) : shown;
		return current.dependencies().stream().anyMatch(this::isSanitized) ? SecretPolicy.MASK : shown;
	}

	/**
	 * Return whether a sanitizing function hides a key's value, or would if it had one.
	 */
	private boolean isSanitized(String key) {
		SourceEntry entry = this.values.stack().find(key);
		String text = (entry != null) ? entry.text() : "";
		return !sanitize((entry != null) ? entry.source() : null, key, text).equals(text);
	}

	private String sanitize(@Nullable PropertySource<?> source, String key, String value) {
		return Objects.toString(this.sanitizer.sanitize(new SanitizableData(source, key, value), true),
				SecretPolicy.MASK);
	}

	private ConfigProblem show(ConfigProblem problem) {
		String key = problem.key();
		boolean allowed = (key != null) ? show(key, problem.message()).equals(problem.message()) : this.showValues;
		// What was said of an object, or the rest of a line, may hold other keys' values.
		boolean hiddenNeighbour = (key != null && this.values.under(KeyId.of(key)).stream().anyMatch(this::isHidden))
				|| WORD.matcher(Objects.toString(problem.excerpt(), ""))
					.results()
					.anyMatch((word) -> isSanitized(word.group()));
		if (!allowed || hiddenNeighbour || (DefaultConfigProblem.quotesCode(problem) && hidesAny())) {
			return DefaultConfigProblem.withoutValues(problem);
		}
		return this.showValues ? problem : new DefaultConfigProblem(problem.severity(), problem.origin(), key,
				problem.message(), null, problem.hint());
	}

	private boolean isHidden(EffectiveValue value) {
		return !value.isSecret() && !show(value.name(), value.text()).equals(value.text());
	}

	List<ConfigProblem> problems(List<ConfigProblem> problems) {
		return problems.stream().map(this::show).toList();
	}

	List<ConfigChange> changes(List<ConfigChange> changes) {
		return changes.stream()
			.<ConfigChange>map((change) -> new DefaultConfigChange(change.name(), side(change, change.from()),
					side(change, change.to())))
			.toList();
	}

	/**
	 * A key may have become secret since it changed.
	 */
	private @Nullable String side(ConfigChange change, @Nullable String value) {
		if (value == null) {
			return null;
		}
		boolean hidden = this.values.secrets().isSecretKey(change.name())
				|| (change instanceof DefaultConfigChange known
						&& known.builtFrom().stream().anyMatch(this::isSanitized));
		return show(change.name(), hidden ? SecretPolicy.MASK : value);
	}

	ReloadHistory.Generation generation(ReloadHistory.Generation generation) {
		ReloadHistory.Circumstances circumstances = generation.circumstances();
		return new ReloadHistory.Generation(generation.generation(), generation.at(), generation.fingerprint(),
				changes(generation.changes()), generation.cause(), new ReloadHistory.Circumstances(
						circumstances.files(), circumstances.principal(), problems(circumstances.failures())));
	}

	private boolean hidesAny() {
		return !this.showValues || this.values.all().stream().anyMatch(this::isHidden);
	}

}
