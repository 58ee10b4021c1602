package dev.liveconf.model.code;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

import org.springframework.asm.Type;

/**
 * Tells whether a method depends on the state of its object, as a {@code @Bean} method
 * does that uses the properties which its configuration class was injected with.
 */
public final class OwnFields {

	private OwnFields() {
	}

	/**
	 * Return whether a method may read a field of its object, itself or through other
	 * methods of its class.
	 * @param method the method
	 * @return {@code false} only if its code shows that it does not
	 */
	public static boolean areReadBy(Method method) {
		try {
			Class<?> type = method.getDeclaringClass();
			return areRead(Type.getInternalName(type), MethodCode.readAll(type), MethodCode.signatureOf(method),
					new HashSet<>());
		}
		catch (IOException ex) {
			return true;
		}
	}

	private static boolean areRead(String owner, Map<String, MethodCode> methods, String signature, Set<String> seen) {
		MethodCode code = methods.get(signature);
		if (code == null || code.isOpaque()
				|| code.fieldReads().stream().anyMatch((field) -> field.owner().equals(owner))) {
			return true;
		}
		for (MethodCode.Member call : code.calls()) {
			String called = call.name() + call.descriptor();
			boolean own = call.owner().equals(owner);
			// An inner class, for one, is handed the object.
			boolean handsOver = !own && call.descriptor().contains("L" + owner + ";");
			if (handsOver || (own && seen.add(called) && areRead(owner, methods, called, seen))) {
				return true;
			}
		}
		return false;
	}

}
