package dev.liveconf.reload.bean;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import dev.liveconf.model.type.ProxyableTypes;
import dev.liveconf.reload.proxy.ProxyFields;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ReflectionUtils;

/**
 * What an object's own fields hold at one moment, and how large the collections among
 * them are. That is enough to see a setter or a registration at work.
 */
final class ShallowState {

	private final List<@Nullable Object> references = new ArrayList<>();

	private final List<@Nullable Object> values = new ArrayList<>();

	private ShallowState() {
	}

	static ShallowState of(Object object) {
		ShallowState state = new ShallowState();
		for (Field field : ProxyFields.of(object.getClass())) {
			state.add(field, ReflectionUtils.getField(field, object));
		}
		state.addSize(object);
		return state;
	}

	private void add(Field field, @Nullable Object value) {
		(field.getType().isPrimitive() ? this.values : this.references).add(value);
		addSize(value);
	}

	/**
	 * Any collection but the JDK's might do work to count its items.
	 */
	private void addSize(@Nullable Object value) {
		if (value == null || !ProxyableTypes.isJdk(value.getClass())) {
			return;
		}
		if (value instanceof Collection<?> collection) {
			this.values.add(collection.size());
		}
		else if (value instanceof Map<?, ?> map) {
			this.values.add(map.size());
		}
	}

	boolean isSameAs(ShallowState other) {
		return this.values.equals(other.values) && IntStream.range(0, this.references.size())
			.allMatch((i) -> this.references.get(i) == other.references.get(i));
	}

}
