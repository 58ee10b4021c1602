package dev.liveconf.model.code;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.TypeShape;

import org.springframework.asm.Type;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.Validator;

/**
 * Tells from a type's byte code whether binding and validating a new instance is sure to
 * change nothing outside it. That holds if no code on the way writes a static field,
 * reads one that holds something mutable, or calls anything that cannot be followed. When
 * in doubt, the answer is no.
 */
public final class SideEffectScanner {

	private static final int MAX_METHODS = 3000;

	private final Map<Class<?>, Map<String, MethodCode>> code = new HashMap<>();

	private final Set<Class<?>> boundClasses = new HashSet<>();

	private final Set<Call> seen = new HashSet<>();

	private final Deque<Call> pending = new ArrayDeque<>();

	private SideEffectScanner() {
	}

	public static boolean isHarmlessToBind(TypeShape shape) {
		try {
			SideEffectScanner scanner = new SideEffectScanner();
			scanner.addBound(shape);
			return scanner.scan();
		}
		catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError ex) {
			return false;
		}
	}

	/**
	 * Add what the binder and the validators call on an object, and on those inside it.
	 */
	private void addBound(TypeShape shape) {
		Class<?> type = shape.raw();
		if (shape.kind() != TypeShape.Kind.OBJECT || !this.boundClasses.add(type)) {
			return;
		}
		if (shape.isSealed()) {
			shape.subtypes().values().forEach(this::addBound);
			return;
		}
		for (Constructor<?> constructor : type.getDeclaredConstructors()) {
			add(new Call(type, type, "<init>", Type.getConstructorDescriptor(constructor)));
		}
		ReflectionUtils.doWithMethods(type,
				(method) -> add(new Call(type, type, method.getName(), Type.getMethodDescriptor(method))),
				(method) -> !Modifier.isStatic(method.getModifiers())
						&& !ApplicationCode.isJdk(method.getDeclaringClass()) && isCalledByBinding(method, shape));
		shape.properties().values().forEach((property) -> addBound(property.shape().innermost()));
	}

	private static boolean isCalledByBinding(Method method, TypeShape owner) {
		String name = method.getName();
		if (name.startsWith("set") && method.getParameterCount() == 1) {
			return true;
		}
		if (Validator.class.isAssignableFrom(owner.raw()) && (name.equals("validate") || name.equals("supports"))) {
			return true;
		}
		boolean getter = method.getParameterCount() == 0 && (name.startsWith("get") || name.startsWith("is"));
		return getter && (method.getAnnotations().length > 0
				|| owner.properties().containsKey(KeyNames.uniform(name.replaceFirst("get|is", ""))));
	}

	private void add(Call call) {
		if (this.seen.add(call)) {
			this.pending.add(call);
		}
	}

	private boolean scan() throws IOException, ReflectiveOperationException {
		while (!this.pending.isEmpty()) {
			if (this.seen.size() > MAX_METHODS || !follow(this.pending.remove())) {
				return false;
			}
		}
		return true;
	}

	private boolean follow(Call call) throws IOException, ReflectiveOperationException {
		for (Class<?> type = call.owner(); type != null; type = type.getSuperclass()) {
			if (ApplicationCode.isJdk(type)) {
				// A default method of the application's own interface is not Object's.
				return (type != Object.class || isOfObject(call)) && HarmlessLibraryCode.isHarmless(type, call.name());
			}
			if (!this.code.containsKey(type)) {
				this.code.put(type, MethodCode.readAll(type));
			}
			MethodCode method = this.code.get(type).get(call.name() + call.descriptor());
			if (method != null) {
				return follow(method, type, call.receiver()) || Errors.class.isAssignableFrom(type);
			}
		}
		return false;
	}

	private static boolean isOfObject(Call call) {
		return call.name().equals("<init>")
				|| ReflectionUtils.findMethod(Object.class, call.name(), (Class<?>[]) null) != null;
	}

	private boolean follow(MethodCode method, Class<?> declaring, Class<?> receiver)
			throws ReflectiveOperationException {
		if (method.isOpaque() || !method.staticWrites().isEmpty()) {
			return false;
		}
		for (MethodCode.Member read : method.staticReads()) {
			if (!HarmlessLibraryCode
				.holdsNothingMutable(ReflectionUtils.findField(read.resolveOwner(declaring), read.name()))) {
				return false;
			}
		}
		for (MethodCode.Member called : method.calls()) {
			Class<?> owner = called.resolveOwner(declaring);
			boolean mayBeThis = owner.isAssignableFrom(receiver);
			add(new Call(mayBeThis ? receiver : owner, owner, called.name(), called.descriptor()));
			if (called.name().equals("<init>")) {
				addCreated(owner);
			}
			else if (mayBeThis && !ApplicationCode.isJdk(owner)) {
				add(new Call(receiver, receiver, called.name(), called.descriptor()));
			}
		}
		return true;
	}

	/**
	 * The binder may go on into an object that a constructor makes, and library code may
	 * call it back.
	 */
	private void addCreated(Class<?> type) {
		if (ApplicationCode.isJdk(type) || Throwable.class.isAssignableFrom(type)) {
			return;
		}
		addBound(TypeShape.of(ResolvableType.forClass(type)));
		for (Class<?> implemented : ClassUtils.getAllInterfacesForClassAsSet(type)) {
			for (Method method : ApplicationCode.isJdk(implemented) ? implemented.getMethods() : new Method[0]) {
				if (Modifier.isAbstract(method.getModifiers())) {
					add(new Call(type, type, method.getName(), Type.getMethodDescriptor(method)));
				}
			}
		}
	}

	/**
	 * A method to follow.
	 *
	 * @param receiver the most specific class that {@code this} is known to have in it
	 * @param owner the class in which the search for the method starts
	 */
	private record Call(Class<?> receiver, Class<?> owner, String name, String descriptor) {
	}

}
