package dev.liveconf.model.code;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import org.springframework.util.ClassUtils;

/**
 * Tells whether the code of a class names other classes, in a signature, a cast or a
 * call.
 */
public final class ClassMentions {

	private ClassMentions() {
	}

	public static boolean anyOf(List<String> classNames, Class<?> type) {
		try {
			String code = new String(MethodCode.bytesOf(type), StandardCharsets.ISO_8859_1);
			return classNames.stream().map(ClassUtils::convertClassNameToResourcePath).anyMatch(code::contains);
		}
		catch (IOException ex) {
			// A generated class has no file, and only implements what others declare.
			return false;
		}
	}

	/**
	 * Return the names of the classes whose methods or fields a class's own code uses.
	 * One that cannot be read uses none.
	 */
	public static Set<String> usedBy(Class<?> type) {
		Set<String> names = new HashSet<>();
		try {
			for (MethodCode code : MethodCode.readAll(type).values()) {
				for (List<MethodCode.Member> members : List.of(code.calls(), code.fieldReads(), code.fieldWrites())) {
					members.forEach((member) -> names.add(member.ownerName()));
				}
			}
			return names;
		}
		catch (IOException | RuntimeException ex) {
			return Set.of();
		}
	}

}
