package dev.liveconf.actuate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

import dev.liveconf.ConfigChange;
import dev.liveconf.ConfigProblem;
import dev.liveconf.core.text.Sha256;
import dev.liveconf.model.usage.ReaderReport;
import dev.liveconf.model.values.Fingerprints;
import dev.liveconf.reload.environment.Cause;
import dev.liveconf.reload.event.ReloadHistory;
import dev.liveconf.reload.event.ReloadRecorder;
import dev.liveconf.reload.rollout.Spread;
import dev.liveconf.reload.rollout.Trial;

import org.springframework.core.io.ClassPathResource;
import org.springframework.util.CollectionUtils;

/**
 * The endpoint's page for a browser. Its content security policy allows its own style and
 * script, and nothing else.
 */
final class Page {

	private static final String STYLE = resource("page.css");

	private static final String SCRIPT = resource("page.js");

	private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
		.withZone(ZoneOffset.UTC);

	private final Overview overview;

	private final boolean showValues;

	private final Html html = new Html();

	Page(Overview overview, boolean showValues) {
		this.overview = overview;
		this.showValues = showValues;
	}

	String render() {
		this.html.add(
				"<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width,initial-scale=1'>")
			.add("<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; style-src '{}'; script-src '{}'\">",
					hash(STYLE), hash(SCRIPT))
			.add("<link rel=icon href='data:,'><title>Effective configuration</title><style>" + STYLE + "</style>");
		header();
		this.html.add("<main>");
		summary();
		problems();
		rollout();
		restart();
		this.html.add("<div class=columns>");
		new KeyTable(this.html, this.overview.restartRequired()).add(this.overview.properties(), this.showValues);
		this.html.add("<aside>");
		history();
		sources();
		return this.html.add("</aside></div></main><script>" + SCRIPT + "</script></html>").toString();
	}

	private void header() {
		this.html.add("<header><h1>Effective configuration</h1><nav aria-label=Sections>")
			.add("<a href=#properties>Properties</a><a href=#history>History</a><a href=#sources>Sources</a></nav>")
			.add("<dl><div><dt>Generation<dd>{}</div><div><dt>Profiles<dd>{}</div><div><dt>Fingerprint<dd><code id=fingerprint>{}</code></div></dl></header>",
					this.overview.generation(),
					this.overview.profiles().isEmpty() ? "none" : String.join(", ", this.overview.profiles()),
					this.overview.fingerprint());
	}

	private void summary() {
		this.html.add("<div class=summary>");
		filesCard();
		int waiting = this.overview.restartRequired().size();
		if (waiting == 0) {
			card("restart-count", "good", "Restart", "Nothing waits", "No reader is known to hold an old value.");
		}
		else {
			card("restart-count", "warn", "Restart", (waiting == 1) ? "1 key waits" : waiting + " keys wait",
					"Some code still has the old value.");
		}
		ReloadHistory.Generation last = CollectionUtils.firstElement(this.overview.history());
		if (last == null || last.cause().equals(Cause.STARTUP)) {
			card("last-edit", "plain", "Last edit", "None since start-up", "");
		}
		else {
			card("last-edit", "plain", "Last edit", TIME.format(last.at()), describe(last));
		}
		this.html.add("</div>");
	}

	private void filesCard() {
		String differs = "What runs differs from the files";
		if (this.overview.filesRejected()) {
			card("status", "bad", "Files", differs, "The last save was rejected. A restart would read it.");
		}
		else if (this.overview.rolledBack() != null) {
			card("status", "warn", "Files", differs, "A rollback stands.");
		}
		else if (this.overview.waiting() != null) {
			card("status", "warn", "Files", differs, "An edit waits for this instance's turn.");
		}
		else if (this.overview.sources().stream().anyMatch((source) -> source.failure() != null)) {
			card("status", "warn", "Files", "A source is failing", "Its last good values are in force.");
		}
		else {
			boolean watched = this.overview.sources().stream().allMatch(Overview.Source::watched);
			card("status", "good", "Files", "What runs equals the files",
					watched ? "" : "As they were last read: not all are watched.");
		}
	}

	private void card(String id, String tone, String title, String answer, String detail) {
		this.html.add("<section id={} class='notice {}'><h2>{}</h2><strong>{}</strong><p class=hint>{}</p></section>",
				id, tone, title, answer, new Html.Name(detail));
	}

	private void problems() {
		ReloadHistory.Attempt attempt = this.overview.lastAttempt();
		if (attempt == null || attempt.problems().isEmpty()) {
			return;
		}
		boolean rejected = attempt.isRejected();
		this.html.add("<section id=problems class='notice {}'><h2>{} <time>{}</time></h2>", rejected ? "bad" : "warn",
				rejected ? "Reload rejected" : "Reloaded with warnings", TIME.format(attempt.at()));
		for (ConfigProblem problem : attempt.problems()) {
			this.html.add("<article><p><code class=origin>{}</code> {}</p>", problem.origin(), problem.message());
			if (problem.excerpt() != null) {
				this.html.add("<pre>{}</pre>", problem.excerpt());
			}
			this.html.add("<p class=hint>{}</p></article>", problem.hint());
		}
		this.html.add("</section>");
	}

	private void rollout() {
		Cause cause = this.overview.rolledBack();
		if (cause != null) {
			this.html.add("<section id=rolled-back class='notice warn'><h2>{}</h2><p>{}</p></section>", describe(cause),
					ReloadRecorder.DIFFERS_FROM_FILES);
		}
		Trial trial = this.overview.trial();
		if (trial != null) {
			this.html.add(
					"<section id=trial class='notice good'><h2>Generation {} is on trial until <time>{}</time></h2><p>If it turns unhealthy, generation {} comes back.</p></section>",
					trial.generation(), TIME.format(trial.until()), trial.fallback().generation());
		}
		Spread.Waiting waiting = this.overview.waiting();
		if (waiting != null) {
			this.html.add("<section id=waiting class='notice good'><h2>An edit waits until <time>{}</time></h2>",
					TIME.format(waiting.until()));
			changes(waiting.changes());
			this.html.add("</section>");
		}
	}

	private static String describe(ReloadHistory.Generation generation) {
		ReloadHistory.Circumstances circumstances = generation.circumstances();
		String files = circumstances.files().isEmpty() ? "" : " of " + String.join(", ", circumstances.files());
		String caller = (circumstances.principal() != null) ? ", by " + circumstances.principal() : "";
		return describe(generation.cause()) + files + caller;
	}

	private static String describe(Cause cause) {
		return switch (cause.kind()) {
			case STARTUP -> "Start-up";
			case EDIT -> "Edit";
			case OVERRIDE -> "Override";
			case RENEWAL -> "Renewed SSL bundle";
			case ROLLBACK -> "Rollback to generation " + cause.restored();
			case FAILED_TRIAL -> "Failed trial, back to generation " + cause.restored();
		};
	}

	private void changes(List<ConfigChange> changes) {
		for (ConfigChange change : changes) {
			if (change.from() != null) {
				this.html.add("<div class='diff bad'>- {} = {}</div>", change.name(), change.from());
			}
			if (change.to() != null) {
				this.html.add("<div class='diff good'>+ {} = {}</div>", change.name(), change.to());
			}
		}
	}

	private void restart() {
		if (this.overview.restartRequired().isEmpty()) {
			return;
		}
		this.html.add("<section id=restart class='notice warn'><h2>Takes effect after a restart</h2><ul>");
		for (ReaderReport.StaleKey key : this.overview.readers().stale()) {
			this.html.add("<li><code>{}</code>", new Html.Name(key.value().name()));
			KeyTable.addReaders(this.html, key.readers(), null);
		}
		this.html.add("</ul></section>");
	}

	private void sources() {
		this.html.add("<section id=sources tabindex=-1><h2>Sources</h2><ol>");
		for (Overview.Source source : this.overview.sources()) {
			this.html.add("<li><code>{}</code>", new Html.Name(source.name()))
				.add(source.watched() ? "" : " <span class=tag>not watched</span>");
			if (source.failure() != null) {
				this.html.add(" <span class='tag bad'>failing</span><small>{}</small>", source.failure());
			}
		}
		this.html.add("</ol></section>");
	}

	private void history() {
		this.html.add("<section id=history tabindex=-1><h2>History</h2>");
		for (ReloadHistory.Generation generation : this.overview.history()) {
			this.html.add("<details{}><summary>Generation {} <code>{}</code> <time>{}</time></summary>",
					(generation.generation() > this.overview.generation() - 3 && generation.changes().size() <= 20)
							? " open" : "",
					generation.generation(), Fingerprints.abbreviate(generation.fingerprint()),
					TIME.format(generation.at()));
			changes(generation.changes());
			ReloadHistory.Circumstances circumstances = generation.circumstances();
			circumstances.failures()
				.forEach((failure) -> this.html.add("<div class='diff bad'>{}</div>", failure.message()));
			this.html.add("<p class=hint>{}</p></details>", new Html.Name(describe(generation)));
		}
		this.html.add("</section>");
	}

	private static String hash(String content) {
		return "sha256-" + Base64.getEncoder()
			.encodeToString(Sha256.newDigest().digest(content.getBytes(StandardCharsets.UTF_8)));
	}

	private static String resource(String name) {
		try {
			// A browser hashes inline content with its line ends normalized.
			return new ClassPathResource(name, Page.class).getContentAsString(StandardCharsets.UTF_8)
				.replace("\r\n", "\n");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
