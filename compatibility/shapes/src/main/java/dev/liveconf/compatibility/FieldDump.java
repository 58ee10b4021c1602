package dev.liveconf.compatibility;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Writes out every field of an object, however deep, so that two processes can be
 * compared.
 */
final class FieldDump {

	private final Map<Object, String> known;

	private final SortedMap<String, String> fields = new TreeMap<>();

	/**
	 * Create a dump.
	 * @param known the objects whose identity matters, with their names
	 */
	FieldDump(Map<Object, String> known) {
		this.known = known;
	}

	FieldDump add(String path, Object value) {
		if (value == null || this.known.containsKey(value)) {
			this.fields.put(path, (value != null) ? "the same " + this.known.get(value) : "null");
		}
		else if (value instanceof Map<?, ?> map) {
			this.fields.put(path, map.keySet().toString());
			map.forEach((key, item) -> add(path + "[" + key + "]", item));
		}
		else if (value instanceof Collection<?> items) {
			this.fields.put(path, items.size() + " items");
			items.forEach((item) -> add(path + "[" + this.fields.subMap(path + "[", path + "]").size() + "]", item));
		}
		else if (value instanceof Advised) {
			add(path + "(proxied)", AopProxyUtils.getSingletonTarget(value));
		}
		else if (value instanceof kotlin.Lazy<?> lazy) {
			add(path, lazy.getValue());
		}
		else if (value.getClass().getClassLoader() == null) {
			this.fields.put(path, value.getClass().getSimpleName() + " " + value);
		}
		else {
			ReflectionUtils.doWithFields(value.getClass(), (field) -> {
				ReflectionUtils.makeAccessible(field);
				add(path + "." + field.getName(), field.get(value));
			}, (field) -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0);
		}
		return this;
	}

	SortedMap<String, String> fields() {
		return this.fields;
	}

}
