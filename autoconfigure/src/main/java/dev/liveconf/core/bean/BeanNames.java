package dev.liveconf.core.bean;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Finds beans by type without creating any. The container remembers the answers only of
 * look-ups that may create one.
 */
public final class BeanNames {

	private static final Map<ConfigurableListableBeanFactory, Answers> answers = Collections
		.synchronizedMap(new WeakHashMap<>());

	private BeanNames() {
	}

	public static List<String> ofType(ConfigurableListableBeanFactory beanFactory, Class<?> type,
			boolean includeNonSingletons) {
		int definitions = beanFactory.getBeanDefinitionCount();
		int singletons = beanFactory.getSingletonCount();
		Answers known = answers.get(beanFactory);
		// A new singleton may be of a more specific type than its definition said.
		if (known == null || known.definitions() != definitions || known.singletons() != singletons
				|| !beanFactory.isConfigurationFrozen()) {
			known = new Answers(definitions, singletons, new ConcurrentHashMap<>());
			answers.put(beanFactory, known);
		}
		String question = type.getName() + includeNonSingletons;
		List<String> names = known.names().get(question);
		if (names == null) {
			names = List.of(beanFactory.getBeanNamesForType(type, includeNonSingletons, false));
			known.names().put(question, names);
		}
		return names;
	}

	private record Answers(int definitions, int singletons, Map<String, List<String>> names) {
	}

}
