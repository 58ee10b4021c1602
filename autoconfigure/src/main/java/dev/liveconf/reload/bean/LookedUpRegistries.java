package dev.liveconf.reload.bean;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.HeldObjects;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.code.ClassMentions;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.SingletonBeanRegistry;

/**
 * Finds the singletons in which post-processors have entered an instance. A
 * post-processor is created before other beans, so it often has no field for its
 * registry, and asks an {@code ObjectProvider} or the bean factory. The candidates are
 * the singletons whose types its code uses.
 * <p>
 * This does not show who made the entry, or whether it will be removed. So it is grounds
 * for a warning, and never for keeping an instance open.
 */
final class LookedUpRegistries {

	private LookedUpRegistries() {
	}

	/**
	 * Return the names of the candidates that lead to an instance.
	 * @param advised the instance with its advice, or the same again
	 */
	static Set<String> find(List<BeanPostProcessor> processors, SingletonBeanRegistry container, Object target,
			Object advised) {
		Set<String> usedTypes = typesUsedBy(processors);
		Set<String> found = new TreeSet<>();
		if (usedTypes.isEmpty()) {
			return found;
		}
		HeldObjects.singletonsByName(container).forEach((name, singleton) -> {
			boolean isCandidate = Supertypes.of(singleton.getClass())
				.stream()
				.anyMatch((type) -> usedTypes.contains(type.getName()) && canBeRegistry(type, target));
			if (isCandidate) {
				Object registry = HeldObjects.targetOf(singleton);
				if (KeepingPostProcessors.anyReaches(List.of(registry), target, advised)) {
					found.add(name);
				}
			}
		});
		return found;
	}

	private static Set<String> typesUsedBy(List<BeanPostProcessor> processors) {
		Set<String> names = new HashSet<>();
		for (BeanPostProcessor processor : processors) {
			for (Class<?> type : Supertypes.of(processor.getClass())) {
				if (!ApplicationCode.isFramework(type)) {
					names.addAll(ClassMentions.usedBy(type));
				}
			}
		}
		return names;
	}

	/** The instance's own types are used for the beans that are processed. */
	private static boolean canBeRegistry(Class<?> type, Object target) {
		return !ApplicationCode.isFramework(type) && !type.isInstance(target);
	}

}
