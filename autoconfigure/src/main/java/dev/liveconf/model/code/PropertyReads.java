package dev.liveconf.model.code;

import java.lang.reflect.Executable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.bean.Supertypes;
import dev.liveconf.model.type.BindableProperty;

import org.springframework.asm.Type;

/**
 * Finds the properties of a type that a bean reads while it is created, and so may have
 * copied.
 */
public final class PropertyReads extends CodeWalker {

	private final Class<?> properties;

	private final Set<Class<?>> consumers;

	private final Set<String> fields = new HashSet<>();

	/**
	 * Walk the code of a bean, and of those that use it.
	 * @param properties the class of the properties
	 * @param creations the code that runs once as each bean is created, by its class
	 */
	public PropertyReads(Class<?> properties, Map<Class<?>, List<Executable>> creations) {
		this.properties = properties;
		this.consumers = creations.keySet();
		creations.forEach((consumer, creation) -> {
			for (Executable executable : creation) {
				Class<?> declaring = executable.getDeclaringClass();
				addRoot(declaring.isAssignableFrom(consumer) ? consumer : declaring, executable);
			}
		});
		walk();
	}

	public boolean mayInclude(BindableProperty property) {
		return isIncomplete() || this.fields.contains(property.javaName());
	}

	/**
	 * Other code cannot get at the properties.
	 */
	@Override
	boolean follows(Call call) {
		Class<?> owner = call.owner();
		if (ApplicationCode.isJdk(owner)) {
			return false;
		}
		return owner.isAssignableFrom(this.properties) || this.consumers.stream().anyMatch(owner::isAssignableFrom)
				|| Supertypes.of(this.properties)
					.stream()
					.anyMatch((type) -> !ApplicationCode.isJdk(type)
							&& call.descriptor().contains(Type.getDescriptor(type)));
	}

	@Override
	void visit(Call call, Class<?> declaring, MethodCode method) throws ClassNotFoundException {
		for (MethodCode.Member read : method.fieldReads()) {
			if (read.resolveOwner(declaring).isAssignableFrom(this.properties)) {
				this.fields.add(read.name());
			}
		}
	}

}
