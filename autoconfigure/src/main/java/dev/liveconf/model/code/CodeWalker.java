package dev.liveconf.model.code;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

import dev.liveconf.core.bean.ApplicationCode;

import org.springframework.asm.Type;
import org.springframework.util.ReflectionUtils;

/**
 * Follows calls through byte code, from some methods to all that they reach. A subclass
 * says which calls are worth following, and takes what it needs from each method. An
 * instance makes one walk, on one thread.
 */
abstract class CodeWalker {

	private static final int MAX_METHODS = 3000;

	private final Map<Class<?>, Map<String, MethodCode>> code = new HashMap<>();

	private final Set<Call> seen = new HashSet<>();

	private final Deque<Call> pending = new ArrayDeque<>();

	private boolean incomplete;

	/**
	 * Start from a constructor or a method.
	 * @param receiver the class of the object that it is called on
	 * @param executable the constructor or method
	 */
	final void addRoot(Class<?> receiver, Executable executable) {
		if (executable instanceof Method method) {
			Class<?> owner = Modifier.isPrivate(method.getModifiers()) ? method.getDeclaringClass() : receiver;
			enqueue(new Call(receiver, owner, method.getName(), Type.getMethodDescriptor(method)));
		}
		else if (executable instanceof Constructor<?> constructor) {
			enqueue(new Call(receiver, receiver, "<init>", Type.getConstructorDescriptor(constructor)));
		}
	}

	private void add(Call call) {
		if (follows(call)) {
			enqueue(call);
		}
	}

	private void enqueue(Call call) {
		if (this.seen.size() > MAX_METHODS) {
			markIncomplete();
		}
		else if (this.seen.add(call)) {
			this.pending.add(call);
		}
	}

	final void walk() {
		while (!this.pending.isEmpty()) {
			try {
				follow(this.pending.remove());
			}
			catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError ex) {
				markIncomplete();
			}
		}
	}

	private void follow(Call call) throws IOException, ReflectiveOperationException {
		Class<?> type = call.owner();
		for (; type != null && !ApplicationCode.isJdk(type); type = type.getSuperclass()) {
			if (!this.code.containsKey(type)) {
				this.code.put(type, MethodCode.readAll(type));
			}
			MethodCode method = this.code.get(type).get(call.name() + call.descriptor());
			if (method != null) {
				visit(call, type, method);
				addCallsOf(method, type, call.receiver());
				return;
			}
		}
		// A default method of the application's own interface is not Object's.
		if (type == null || (type == Object.class && !isOfObject(call))) {
			markIncomplete();
		}
		else {
			visitJdk(type, call.name());
		}
	}

	private static boolean isOfObject(Call call) {
		return call.isConstructor() || ReflectionUtils.findMethod(Object.class, call.name(), (Class<?>[]) null) != null;
	}

	private void addCallsOf(MethodCode method, Class<?> declaring, Class<?> receiver) throws ClassNotFoundException {
		for (MethodCode.Member called : method.calls()) {
			Class<?> owner = called.resolveOwner(declaring);
			boolean mayBeThis = owner.isAssignableFrom(receiver);
			Call call = new Call(mayBeThis ? receiver : owner, owner, called.name(), called.descriptor());
			add(call);
			if (mayBeThis && !call.isConstructor() && !ApplicationCode.isJdk(owner)) {
				// The receiver may override the method.
				add(new Call(receiver, receiver, called.name(), called.descriptor()));
			}
		}
	}

	/**
	 * Note that the code does something which the walk cannot see.
	 */
	final void markIncomplete() {
		this.incomplete = true;
	}

	final boolean isIncomplete() {
		return this.incomplete;
	}

	abstract boolean follows(Call call);

	abstract void visit(Call call, Class<?> declaring, MethodCode method) throws ReflectiveOperationException;

	/**
	 * Visit a call into the JDK, where the walk ends.
	 * @param type the class that is called
	 * @param method the name of the method
	 */
	void visitJdk(Class<?> type, String method) {
	}

	/**
	 * A method to follow.
	 *
	 * @param receiver the class of the object that it is called on, as far as that is
	 * known
	 * @param owner the class where the search for the method begins
	 * @param name the method's name
	 * @param descriptor the method's descriptor
	 */
	record Call(Class<?> receiver, Class<?> owner, String name, String descriptor) {

		boolean isConstructor() {
			return this.name.equals("<init>");
		}

	}

}
