package dev.liveconf.model.usage;

import java.util.List;
import java.util.Optional;

import dev.liveconf.Live;
import dev.liveconf.model.type.PropertiesType;
import dev.liveconf.model.type.PropertiesTypes;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.ResolvableType;

/**
 * A field or parameter that the container injects a bean into.
 *
 * @param beanName the bean that has it
 * @param name the member
 * @param type its type
 * @param wanted the bean name that its qualifier or its own name asks for
 */
record InjectionSite(String beanName, String name, ResolvableType type, String wanted) {

	boolean isLive() {
		return this.type.resolve() == Live.class;
	}

	/**
	 * Return the properties types that it may get.
	 */
	List<PropertiesType> candidates(PropertiesTypes types) {
		Class<?> raw = this.type.toClass();
		Class<?> beanClass = (isLive() || raw == ObjectProvider.class || raw == Optional.class)
				? this.type.getGeneric().toClass() : raw;
		// Most beans of a type such as Map are not properties.
		boolean general = beanClass.getName().startsWith("java.") && !isLive();
		List<PropertiesType> found = general ? List.of() : types.ofClass(beanClass);
		List<PropertiesType> named = found.stream().filter((each) -> each.beanName().equals(this.wanted)).toList();
		if (!named.isEmpty()) {
			return named;
		}
		List<PropertiesType> primary = found.stream().filter(PropertiesType::isPrimary).toList();
		return primary.isEmpty() ? found : primary;
	}

}
