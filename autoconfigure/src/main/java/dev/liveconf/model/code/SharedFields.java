package dev.liveconf.model.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Works out from the fields that some methods touch which of them are state that the
 * whole process shares: static fields, and the fields of enum constants and of other
 * objects that a static field holds.
 */
final class SharedFields {

	private static final Set<String> READING = Set.of("<init>", "contains", "containsAll", "containsKey",
			"containsValue", "copyOf", "entrySet", "equals", "forEach", "get", "getOrDefault", "hashCode", "indexOf",
			"isEmpty", "iterator", "keySet", "of", "size", "stream", "toArray", "toString", "values");

	private final Set<Field> assigned = new HashSet<>();

	private final Set<Field> filled = new HashSet<>();

	private final Set<Field> holders = new HashSet<>();

	void add(CodeWalker.Call call, Class<?> declaring, MethodCode method) throws ClassNotFoundException {
		List<Field> read = resolve(method.staticReads(), declaring);
		this.holders.addAll(read);
		this.assigned.addAll(resolve(method.staticWrites(), declaring));
		for (Field field : resolve(method.fieldWrites(), declaring)) {
			if (!call.isConstructor() || field.getDeclaringClass() != declaring) {
				this.assigned.add(field);
			}
		}
		if (mayFillContainer(call, declaring, method)) {
			read.addAll(resolve(method.fieldReads(), declaring));
			read.stream().filter((field) -> isContainer(field.getType())).forEach(this.filled::add);
		}
	}

	/**
	 * The binder fills a map or a list that a getter returns.
	 */
	private static boolean mayFillContainer(CodeWalker.Call call, Class<?> declaring, MethodCode method)
			throws ClassNotFoundException {
		Type returned = Type.getReturnType(call.descriptor());
		if (returned.getSort() == Type.OBJECT
				&& isContainer(ClassUtils.forName(returned.getClassName(), declaring.getClassLoader()))) {
			return true;
		}
		for (MethodCode.Member called : method.calls()) {
			if (isContainer(called.resolveOwner(declaring)) && !READING.contains(called.name())) {
				return true;
			}
		}
		return false;
	}

	private static boolean isContainer(Class<?> type) {
		return SharedState.Content.CONTAINERS.stream().anyMatch((container) -> container.isAssignableFrom(type));
	}

	private static List<Field> resolve(List<MethodCode.Member> members, Class<?> from) throws ClassNotFoundException {
		List<Field> fields = new ArrayList<>();
		for (MethodCode.Member member : members) {
			Field field = ReflectionUtils.findField(member.resolveOwner(from), member.name());
			if (field != null && !field.isSynthetic() && field.trySetAccessible()) {
				fields.add(field);
			}
		}
		return fields;
	}

	Set<SharedState> toState() {
		Set<SharedState> state = new HashSet<>();
		this.assigned.forEach((field) -> state.addAll(placesOf(field)));
		for (Field field : this.filled) {
			if (!HarmlessLibraryCode.holdsNothingMutable(field)) {
				placesOf(field).forEach((place) -> state.add(new SharedState.Content(place)));
			}
		}
		return state;
	}

	private List<SharedState.OfField> placesOf(Field field) {
		if (Modifier.isStatic(field.getModifiers())) {
			return List.of(new SharedState.OfField(field, null));
		}
		Class<?> owner = field.getDeclaringClass();
		Stream<Field> candidates = owner.isEnum() ? Stream.of(owner.getFields()) : this.holders.stream();
		return candidates.filter((holder) -> Modifier.isStatic(holder.getModifiers()) && holder.trySetAccessible())
			.filter((holder) -> owner.isAssignableFrom(holder.getType())
					|| owner.isInstance(ReflectionUtils.getField(holder, null)))
			.map((holder) -> new SharedState.OfField(field, holder))
			.toList();
	}

}
