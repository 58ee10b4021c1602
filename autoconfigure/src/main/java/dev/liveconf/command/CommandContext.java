package dev.liveconf.command;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import dev.liveconf.ConfigException;
import dev.liveconf.core.report.ProblemReport;
import dev.liveconf.core.secret.SecretPolicy;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.reload.environment.ConfigInspector;
import dev.liveconf.show.Disclosure;
import dev.liveconf.show.KeyRows;
import dev.liveconf.show.PropertyOption;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * The commands' view of an application that has bean definitions, but no beans.
 */
public final class CommandContext {

	private final ConfigInspector inspector;

	private final Supplier<PropertiesTypes> types;

	private final KeyRows.Factory rows;

	private final @Nullable ClassLoader classLoader;

	private final Supplier<EffectiveValues> values;

	public CommandContext(ConfigInspector inspector, Supplier<PropertiesTypes> types, KeyRows.Factory rows,
			@Nullable ClassLoader classLoader) {
		this.inspector = inspector;
		this.types = types;
		this.rows = rows;
		this.classLoader = classLoader;
		this.values = SingletonSupplier.of(() -> inspector.valuesOf(inspector.configData()));
	}

	ConfigInspector inspector() {
		return this.inspector;
	}

	Set<String> profilesInCode() {
		return this.rows.readers().profiles();
	}

	/**
	 * Return the keys that the application's annotations name.
	 */
	Set<String> placeholdersInCode() {
		return this.rows.readers().placeholderNames();
	}

	@Nullable String variablePrefix() {
		return this.values.get().stack().variablePrefix();
	}

	PropertiesTypes types() {
		return this.types.get();
	}

	@Nullable ClassLoader classLoader() {
		return this.classLoader;
	}

	/**
	 * Return the effective values.
	 * @throws ConfigException if a file did not load
	 */
	EffectiveValues values() {
		requireWhole();
		return this.values.get();
	}

	/**
	 * Return the effective values as they would be with other profiles.
	 */
	EffectiveValues valuesWith(List<String> profiles) {
		LoadedConfigData configData = this.inspector.loadWith(profiles);
		requireWhole(configData);
		return this.inspector.valuesOf(configData);
	}

	/**
	 * Return what is secret. This works while a file is broken.
	 */
	SecretPolicy secretPolicy() {
		return this.values.get().policy().secrets();
	}

	/**
	 * Return a description of the keys. This works while a file is broken.
	 */
	KeyRows rows() {
		return this.rows.create(this.values.get(), Disclosure.ALL, PropertyOption::defaultValue);
	}

	/**
	 * Throw unless every file loaded.
	 */
	void requireWhole() {
		requireWhole(this.inspector.configData());
	}

	private void requireWhole(LoadedConfigData configData) {
		if (!configData.isWhole()) {
			throw ProblemReport.invalid(this.inspector.inspect(configData));
		}
	}

}
