package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.List;

import dev.liveconf.load.configdata.LoadedConfigData;

import org.springframework.core.env.PropertySource;

/**
 * All that a reload can change in the environment. A reload, an override, a profile
 * switch and a rollback differ only in the input that they ask for.
 *
 * @param configData the config data
 * @param overrides what goes on top of it
 * @param cause why it is asked for
 */
public record ReloadInput(LoadedConfigData configData, RuntimeOverrides overrides, Cause cause) {

	public static ReloadInput of(LoadedConfigData configData) {
		return new ReloadInput(configData, RuntimeOverrides.NONE, Cause.STARTUP);
	}

	/**
	 * Return a new list of the sources that this input brings.
	 */
	List<PropertySource<?>> sources() {
		List<PropertySource<?>> sources = new ArrayList<>(this.overrides.sources());
		sources.addAll(this.configData.sources());
		return sources;
	}

}
