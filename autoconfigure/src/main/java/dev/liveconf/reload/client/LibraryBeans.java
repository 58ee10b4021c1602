package dev.liveconf.reload.client;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.liveconf.LiveConfig;
import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.BeanClasses;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.core.key.Spelling;
import dev.liveconf.core.text.Printable;
import dev.liveconf.model.code.OwnFields;
import dev.liveconf.model.type.PropertiesTypes;
import dev.liveconf.model.type.ReloadableDefinitions;
import dev.liveconf.reload.apply.Apply;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.CollectionUtils;

/**
 * Marks the beans that are reloadable without the annotation: those that
 * {@code liveconf.reloadable} names, and those of the {@link ClientEntry entries} that
 * are on. It works on bean definitions, before the beans are created.
 */
public final class LibraryBeans {

	private static final Log logger = LogFactory.getLog(LiveConfig.class);

	private static final String KEY = "liveconf.reloadable";

	private final ConfigurableListableBeanFactory beanFactory;

	private final ReloadableDefinitions definitions;

	private final ApplicationCode application;

	private LibraryBeans(ConfigurableListableBeanFactory beanFactory) {
		this.beanFactory = beanFactory;
		this.definitions = ReloadableDefinitions.of(beanFactory);
		this.application = new ApplicationCode(beanFactory);
	}

	public static void install(ConfigurableListableBeanFactory beanFactory, Environment environment) {
		LibraryBeans beans = new LibraryBeans(beanFactory);
		ClientEntries.of(Apply.enabledIn(environment)).forEach(beans::addEntry);
		Binder.get(environment).bind(KEY, Bindable.listOf(String.class)).orElseGet(List::of).forEach(beans::addNamed);
	}

	private void addEntry(ClientEntry entry) {
		for (String name : this.beanFactory.getBeanDefinitionNames()) {
			Class<?> type = entry.clientType(this.beanFactory, name);
			if (type != null) {
				addClient(entry, name, type);
			}
			else if (entry.isSettingsCarrier(this.beanFactory, name)) {
				this.definitions.addSettingsCarrier(name);
			}
		}
	}

	private void addClient(ClientEntry entry, String name, Class<?> type) {
		this.definitions.add(name, type, ReloadableDefinitions.Role.CLIENT);
		String reason = entry.whyNoProxy(this.beanFactory);
		if (reason != null) {
			this.definitions.exclude(name, reason);
		}
		addConfigurationClassOf(name);
	}

	private void addNamed(String wanted) {
		List<String> names = Stream.of(this.beanFactory.getBeanDefinitionNames())
			.filter((name) -> matches(name, wanted))
			.toList();
		if (names.isEmpty()) {
			warnOfNoMatch(wanted);
		}
		for (String name : names) {
			Class<?> type = Objects.requireNonNull(BeanClasses.of(this.beanFactory, name));
			if (this.beanFactory.findAnnotationOnBean(name, ConfigurationProperties.class, false) != null) {
				this.beanFactory.getBeanDefinition(name).setAttribute(PropertiesTypes.NAMED_AS_RELOADABLE, true);
			}
			else {
				this.definitions.add(name, type, ReloadableDefinitions.Role.DECLARED);
				addConfigurationClassOf(name);
			}
		}
	}

	private boolean matches(String name, String wanted) {
		Class<?> type = BeanClasses.of(this.beanFactory, name);
		return type != null && (name.equals(wanted) || List.of(this.beanFactory.getAliases(name)).contains(wanted)
				|| Supertypes.of(type)
					.stream()
					.anyMatch((each) -> wanted.equals(each.getName()) || wanted.equals(each.getCanonicalName())));
	}

	private void warnOfNoMatch(String wanted) {
		Set<String> known = new HashSet<>();
		String meant = null;
		for (String name : this.beanFactory.getBeanDefinitionNames()) {
			known.add(name);
			Class<?> type = BeanClasses.of(this.beanFactory, name);
			for (Class<?> each : Supertypes.of(type)) {
				known.add(each.getName());
				if (each.getSimpleName().equals(wanted)) {
					meant = each.getName();
				}
			}
		}
		String hint = Spelling
			.hint((meant != null) ? meant : CollectionUtils.firstElement(Spelling.near(wanted, known)));
		logger.warn(KEY + " names " + Printable.of(wanted) + ", which is neither a bean nor the class of one."
				+ ((hint != null) ? " " + hint : ""));
	}

	/**
	 * A library's configuration class often keeps the properties for its methods.
	 */
	private void addConfigurationClassOf(String name) {
		String configuration = this.beanFactory.getMergedBeanDefinition(name).getFactoryBeanName();
		Method factory = BeanClasses.factoryMethod(this.beanFactory, name);
		if (configuration != null && factory != null && this.definitions.contains(name)
				&& this.beanFactory.containsBeanDefinition(configuration) && !this.application.declares(configuration)
				&& OwnFields.areReadBy(factory)) {
			this.definitions.addSettingsCarrier(configuration);
		}
	}

}
