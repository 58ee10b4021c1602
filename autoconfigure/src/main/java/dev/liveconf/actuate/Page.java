package dev.liveconf.actuate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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
import dev.liveconf.show.KeyRow;

import org.springframework.core.io.ClassPathResource;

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
		problems();
		rollout();
		restart();
		this.html.add("<div class=columns>");
		properties();
		this.html.add("<aside>");
		sources();
		history();
		return this.html.add("</aside></div></main><script>" + SCRIPT + "</script></html>").toString();
	}

	private void header() {
		ReloadHistory.Attempt attempt = this.overview.lastAttempt();
		this.html.add("<header><h1>Effective configuration</h1>");
		if (attempt != null && attempt.isRejected()) {
			this.html.add("<p id=status class='pill bad'>Last reload rejected</p>");
		}
		else if (this.overview.rolledBack() != null) {
			this.html.add("<p id=status class='pill warn'>Rolled back</p>");
		}
		else if (this.overview.sources().stream().anyMatch((source) -> source.failure() != null)) {
			this.html.add("<p id=status class='pill warn'>A source is failing</p>");
		}
		else if (!this.overview.restartRequired().isEmpty()) {
			this.html.add("<p id=status class='pill warn'>Restart required</p>");
		}
		else {
			this.html.add("<p id=status class='pill good'>{}</p>", (this.overview.waiting() != null)
					? "An edit is waiting" : (this.overview.trial() != null) ? "On trial" : "Up to date");
		}
		this.html.add(
				"<nav aria-label=Sections><a href=#properties>Properties</a><a href=#sources>Sources</a><a href=#history>History</a></nav>")
			.add("<dl><div><dt>Generation<dd>{}</div><div><dt>Profiles<dd>{}</div><div><dt>Fingerprint<dd><code id=fingerprint>{}</code></div></dl></header>",
					this.overview.generation(),
					this.overview.profiles().isEmpty() ? "none" : String.join(", ", this.overview.profiles()),
					this.overview.fingerprint());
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
		if (!this.overview.restartRequired().isEmpty()) {
			this.html.add("<section id=restart class='notice warn'><h2>Takes effect after a restart</h2><ul>");
			for (ReaderReport.StaleKey key : this.overview.readers().stale()) {
				this.html.add("<li><code>{}</code>", key.value().name());
				key.readers()
					.forEach((reader) -> this.html.add("<small>Not followed by {}. {}</small>",
							new Html.Name(reader.name()), reader.hint()));
			}
			this.html.add("</ul></section>");
		}
	}

	private void properties() {
		Set<String> waiting = new HashSet<>(this.overview.restartRequired());
		this.html.add("<section id=properties tabindex=-1><h2>Properties</h2><div class=tools role=search>")
			.add("<input id=filter type=search aria-label='Filter by key, value or origin' placeholder='Filter by key, value or origin (press /)' autocomplete=off>")
			.add("<output id=count for=filter>{} keys</output></div>", this.overview.properties().size());
		if (!this.showValues) {
			this.html.add(
					"<p class=hint>Values are hidden. <code>management.endpoint.effectiveconfig.show-values</code> shows them.</p>");
		}
		this.html.add("<table><thead><tr><th scope=col>Key<th scope=col>Value<th scope=col>Origin<tbody>");
		for (KeyRow row : this.overview.properties()) {
			this.html.add("<tr><th scope=row><code title=\"{}\">{}</code>", row.type(), new Html.Name(row.name()));
			this.html.add(waiting.contains(row.name()) ? " <span class='tag warn'>restart</span>"
					: row.live() ? " <span class='tag good'>live</span>" : "");
			if (row.description() != null) {
				this.html.add("<small>{}</small>", row.description());
			}
			row.readers()
				.forEach((reader) -> this.html.add("<small class=reader>{} {}</small>",
						reader.follows() ? "Followed by" : "Read once by", new Html.Name(reader.name())));
			this.html.add("<td><code class=value>{}</code>", row.value());
			row.overridden().forEach((lost) -> this.html.add("<del>{}</del>", lost.value()));
			this.html.add("<td><span class={}>{}</span>", row.isDefault() ? "default" : "origin",
					new Html.Name(row.origin()));
			row.overridden()
				.forEach((lost) -> this.html.add("<small>overrides {}</small>", new Html.Name(lost.origin())));
		}
		this.html.add("</table></section>");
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
			String files = circumstances.files().isEmpty() ? "" : " of " + String.join(", ", circumstances.files());
			String caller = (circumstances.principal() != null) ? ", by " + circumstances.principal() : "";
			this.html.add("<p class=hint>{}</p></details>",
					new Html.Name(describe(generation.cause()) + files + caller));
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
