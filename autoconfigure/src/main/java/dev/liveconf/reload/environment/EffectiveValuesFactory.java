package dev.liveconf.reload.environment;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.liveconf.core.key.KeyId;
import dev.liveconf.load.configdata.LoadedConfigData;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.values.EffectiveValues;
import dev.liveconf.model.values.SourceStack;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/**
 * Works out the {@link EffectiveValues} that the running application would have with
 * another input: its variables, arguments and other sources, with that input in place of
 * the config data. It changes nothing, and any thread may call.
 */
public final class EffectiveValuesFactory {

	private final RunningEnvironment environment;

	private final ConfigurableListableBeanFactory beanFactory;

	private final Supplier<PropertiesTypes> types;

	public EffectiveValuesFactory(RunningEnvironment environment, ConfigurableListableBeanFactory beanFactory,
			Supplier<PropertiesTypes> types) {
		this.environment = environment;
		this.beanFactory = beanFactory;
		this.types = types;
	}

	/**
	 * Return the values of an input.
	 * @param earlier values whose work on unchanged sources can be used again
	 */
	public EffectiveValues create(ReloadInput input, @Nullable EffectiveValues earlier) {
		List<PropertySource<?>> declaring = new ArrayList<>(input.configData().sources());
		declaring.addAll(input.overrides().declaringSources());
		Set<KeyId> stillHidden = (earlier != null && !input.cause().equals(Cause.EDIT))
				? earlier.secrets().toKeepHidden(input.cause().isRollback()) : Set.of();
		return new EffectiveValues(stack(this.environment.arrange(input.configData(), input.overrides().sources()),
				declaring, input.configData(), earlier), stillHidden);
	}

	/**
	 * Return the values of the config data in force, with some sources on top and without
	 * others.
	 */
	public EffectiveValues createWith(List<PropertySource<?>> onTop, Predicate<PropertySource<?>> leftOut) {
		LoadedConfigData configData = this.environment.configData();
		List<PropertySource<?>> declaring = new ArrayList<>(onTop);
		declaring.addAll(configData.sources());
		List<PropertySource<?>> all = new ArrayList<>(this.environment.arrange(configData, onTop));
		all.removeIf((source) -> !onTop.contains(source) && leftOut.test(source));
		return new EffectiveValues(stack(all, declaring, configData, null));
	}

	private SourceStack stack(List<PropertySource<?>> all, List<PropertySource<?>> loaded, LoadedConfigData configData,
			@Nullable EffectiveValues earlier) {
		List<PropertySource<?>> declaring = loaded.stream()
			.filter((source) -> !configData.annotated().contains(source))
			.toList();
		return new SourceStack(withLocalProperties(all), declaring, configData.annotated(), this.types.get(),
				(earlier != null) ? earlier.stack() : null);
	}

	/**
	 * Add the properties of the application's placeholder configurer, which Boot binds
	 * from too.
	 */
	private List<PropertySource<?>> withLocalProperties(List<PropertySource<?>> sources) {

		String[] names = this.beanFactory.getBeanNamesForType(PropertySourcesPlaceholderConfigurer.class, false, false);
		if (names.length != 1 || !(this.beanFactory
			.getSingleton(names[0]) instanceof PropertySourcesPlaceholderConfigurer configurer)) {
			return sources;
		}
		List<PropertySource<?>> all = new ArrayList<>();
		try {
			configurer.getAppliedPropertySources()
				.forEach((applied) -> all
					.addAll((applied.getSource() instanceof Environment) ? sources : List.of(applied)));
			return all;
		}
		catch (IllegalStateException ex) {
			// It has not run yet.
			return sources;
		}
	}

}
