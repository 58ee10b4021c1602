package dev.liveconf.reload;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

import dev.liveconf.ConfigSnapshot;
import dev.liveconf.LiveConfig;
import dev.liveconf.ReloadResult;
import dev.liveconf.Subscription;
import dev.liveconf.core.report.ProblemReport;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * The application's {@link LiveConfig}.
 */
public final class DefaultLiveConfig implements LiveConfig {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private final ConfigReloader reloader;

	public DefaultLiveConfig(ConfigReloader reloader) {
		this.reloader = reloader;
	}

	@Override
	public ConfigSnapshot snapshot() {
		return this.reloader.generations().current();
	}

	@Override
	public ReloadResult reload() {
		return this.reloader.reload();
	}

	@Override
	public ReloadResult check() {
		return this.reloader.check();
	}

	@Override
	public ReloadResult switchProfiles(String... profiles) {
		return this.reloader.switchProfiles(List.of(profiles));
	}

	@Override
	public Subscription override(Map<String, ?> values) {
		OverrideValues override = new OverrideValues(values);
		ReloadResult result = this.reloader.add(override);
		if (result.status() == ReloadResult.Status.REJECTED) {
			throw ProblemReport.exception("Override rejected", result.problems());
		}
		AtomicBoolean open = new AtomicBoolean(true);
		return () -> {
			try {
				if (open.getAndSet(false) && this.reloader.application().context().isActive()) {
					this.reloader.remove(override);
				}
			}
			catch (RuntimeException ex) {
				logger.error("Cannot end an override",
						this.reloader.generations().current().values().secrets().redactor().redact(ex));
			}
		};
	}

}
