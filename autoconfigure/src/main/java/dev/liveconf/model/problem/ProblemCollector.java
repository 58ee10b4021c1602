package dev.liveconf.model.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.liveconf.ConfigProblem;
import dev.liveconf.ConfigProblem.Severity;
import dev.liveconf.core.key.KeyId;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.core.key.KeyPath;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.core.report.DefaultConfigProblem;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.Redactor;
import dev.liveconf.core.thread.Failures;
import dev.liveconf.load.source.ConfigOrigin;
import dev.liveconf.load.source.FileError;
import dev.liveconf.model.values.EffectiveValue;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceEntry;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Collects the problems of one configuration. Each gets its origin and excerpt here, and
 * loses any secret, so a check never has to think of those.
 * <p>
 * A key whose value could not be bound is marked <em>unusable</em>, and later checks
 * leave it alone, so that one mistake is one problem. An instance belongs to the thread
 * that checks.
 */
public final class ProblemCollector {

	private static final int MAX_VALUE_LENGTH = 60;

	private static final Pattern UNQUOTED = Pattern.compile("-?\\d+(\\.\\d+)?|true|false");

	private static final Comparator<Found> FILE_ORDER = Comparator
		.comparing(Found::origin, Comparator.nullsLast(ConfigOrigin.FILE_ORDER))
		.thenComparing((found) -> found.problem().message());

	private final EffectiveValues values;

	private final EffectiveValues running;

	private final Supplier<Redactor> redactor;

	private final Supplier<Excerpts> excerpts;

	private final Map<ConfigProblem, Found> found = new LinkedHashMap<>();

	private final NavigableSet<KeyId> unusable = new TreeSet<>();

	private final List<FileError> errors = new ArrayList<>();

	private boolean mayPass;

	private boolean oneOff;

	private boolean importsLeftOut;

	/**
	 * Start a collection for a configuration that replaces no other.
	 */
	public ProblemCollector(EffectiveValues values) {
		this(values, values);
	}

	/**
	 * Start a collection.
	 * @param values the configuration being judged
	 * @param running the configuration in force, whose secrets must stay hidden too
	 */
	public ProblemCollector(EffectiveValues values, EffectiveValues running) {
		this.values = values;
		this.running = running;
		this.redactor = SingletonSupplier.of(() -> new Redactor(
				Stream.concat(values.secrets().texts().stream(), running.secrets().texts().stream()).toList()));
		this.excerpts = SingletonSupplier.of(() -> new Excerpts(values, this.redactor));
	}

	public EffectiveValues values() {
		return this.values;
	}

	/**
	 * Return the configuration in force, which outside a reload is the one being judged.
	 */
	public EffectiveValues running() {
		return this.running;
	}

	public void addAll(List<FileError> errors) {
		for (FileError error : errors) {
			this.errors.add(error);
			add(Severity.ERROR, error.origin(), null, error.message(), this.excerpts.get().of(error), error.hint());
		}
	}

	/**
	 * Add a problem with a value that something reads. The message starts with the key as
	 * it was written. The excerpt shows the value unless it is secret, as {@link #butIs}
	 * does.
	 */
	public void add(Severity severity, EffectiveValue value, String predicate, @Nullable String hint) {
		add(severity, value, !value.isSecret(), predicate, hint);
	}

	/**
	 * Add a problem with a value that nothing may read. It may be a secret under a
	 * misspelled key, so the excerpt shows it only if a type takes it.
	 */
	public void addForAnyKey(Severity severity, EffectiveValue value, String predicate, @Nullable String hint) {
		add(severity, value, false, predicate, hint);
	}

	private void add(Severity severity, EffectiveValue value, boolean ordinary, String predicate,
			@Nullable String hint) {
		SourceEntry entry = value.winner();
		add(severity, entry.origin(), entry.written(), entry.written() + " " + predicate,
				this.excerpts.get().of(entry, ordinary, this.errors), hint);
	}

	void add(ConfigProblem worded) {
		this.found.putIfAbsent(worded, new Found(null, worded));
	}

	/**
	 * Add a problem that is not one value's.
	 */
	public void addError(@Nullable ConfigOrigin origin, @Nullable String key, String message, @Nullable String hint) {
		add(Severity.ERROR, origin, key, message, hint);
	}

	public void add(Severity severity, @Nullable ConfigOrigin origin, @Nullable String key, String message,
			@Nullable String hint) {
		add(severity, origin, key, message, null, hint);
	}

	private void add(Severity severity, @Nullable ConfigOrigin origin, @Nullable String key, String message,
			@Nullable String excerpt, @Nullable String hint) {
		ConfigProblem problem = DefaultConfigProblem.of(severity, origin, key, message, excerpt, hint);
		this.found.putIfAbsent(problem, new Found(origin, problem));
	}

	/**
	 * Return how to end a message: {@code , but is "soon"}.
	 */
	public String butIs(EffectiveValue value) {
		String text = value.shown();
		if (value.isSecret() || UNQUOTED.matcher(text).matches()) {
			return ", but is " + text;
		}
		// An unclosed quote may have swallowed the lines after it.
		String line = mask(text).lines().findFirst().orElse("");
		boolean whole = line.length() <= MAX_VALUE_LENGTH && text.lines().count() <= 1;
		return ", but is \"" + line.substring(0, Math.min(line.length(), MAX_VALUE_LENGTH)) + (whole ? "\"" : "...\"");
	}

	/**
	 * Return a hint for a placeholder that is not set, if its key only needs brackets.
	 */
	public @Nullable String respelling(String placeholder) {
		EffectiveValue meant = this.values.find(placeholder);
		if (meant == null || !meant.winner().written().contains("[")) {
			return null;
		}
		return Spelling.hint("${" + meant.winner().written() + "}");
	}

	/**
	 * Return a sentence on where a value's one placeholder got its text.
	 */
	@Nullable String provenance(EffectiveValue value) {
		List<String> keys = value.dependencies();
		SourceEntry entry = (keys.size() == 1) ? this.values.stack().find(keys.get(0)) : null;
		return (entry != null) ? "The value comes from " + entry.origin() + "." : null;
	}

	/**
	 * Mask the secrets in an ordinary value or a name.
	 */
	public String mask(String text) {
		return this.redactor.get().mask(text);
	}

	/**
	 * Take the secrets out of text that others wrote.
	 */
	public String redact(String text) {
		return this.redactor.get().redact(text);
	}

	/**
	 * Return a copy of an exception without secrets.
	 */
	public Throwable redact(Throwable failure) {
		return this.redactor.get().redact(failure);
	}

	/**
	 * Return what an exception's root cause says, without secrets.
	 */
	public String reason(Throwable failure) {
		return this.redactor.get().reason(Failures.rootCause(failure));
	}

	/**
	 * Note that a key's value could not be bound.
	 * @return whether that is news
	 */
	public boolean markUnusable(KeyId id) {
		return this.unusable.add(id);
	}

	/**
	 * Return whether a value at or under a key could not be bound. Whatever else seems
	 * wrong with that key may only follow from it.
	 */
	public boolean hasUnusableUnder(KeyId id) {
		KeyId next = this.unusable.ceiling(id);
		return next != null && next.isAtOrUnder(id);
	}

	/**
	 * Return whether a file did not parse or was not loaded, so that some keys may be
	 * missing.
	 */
	public boolean isIncomplete() {
		return this.importsLeftOut || !this.errors.isEmpty();
	}

	/**
	 * Return whether a key may only seem to be missing, because a file that did not parse
	 * mentions it, or imports others.
	 */
	public boolean mayBeUnread(KeyPath key) {
		String word = KeyNames.uniform(key.lastKey());
		return this.importsLeftOut || this.errors.stream().anyMatch((error) -> error.origin().line() == 0)
				|| this.errors.stream()
					.map(FileError::file)
					.distinct()
					.flatMap((file) -> file.lines().stream())
					.map(KeyNames::uniform)
					.anyMatch((line) -> line.contains(word) || line.contains("import") || line.contains("include"));
	}

	/**
	 * Note that imports were not loaded, which may set any key.
	 */
	public void markImportsLeftOut() {
		this.importsLeftOut = true;
	}

	/**
	 * Note that nothing tries this configuration again by itself.
	 */
	public void markOneOff() {
		this.oneOff = true;
	}

	boolean isOneOff() {
		return this.oneOff;
	}

	/**
	 * Note that the first error may pass by itself.
	 */
	void markMayPass() {
		this.mayPass = true;
	}

	/**
	 * Return whether the same configuration may be accepted later.
	 */
	public boolean mayPass() {
		return this.mayPass;
	}

	public int count() {
		return this.found.size();
	}

	public boolean hasErrors() {
		return ProblemReport.hasErrors(this.found.keySet());
	}

	/**
	 * Return the problems in file order.
	 */
	public List<ConfigProblem> list() {
		return this.found.values().stream().sorted(FILE_ORDER).map(Found::problem).toList();
	}

	private record Found(@Nullable ConfigOrigin origin, ConfigProblem problem) {

	}

}
