package dev.liveconf.model.code;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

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

}
