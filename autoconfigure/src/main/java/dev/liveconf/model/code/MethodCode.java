package dev.liveconf.model.code;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/**
 * What one method's byte code reaches for outside its own objects: the methods that it
 * calls, the fields that it touches, and its string constants. It is the one reader of
 * byte code, which the other classes of this package interpret.
 */
final class MethodCode extends MethodVisitor {

	private final List<Member> calls = new ArrayList<>();

	private final List<Member> staticReads = new ArrayList<>();

	private final List<Member> staticWrites = new ArrayList<>();

	private final List<Member> fieldReads = new ArrayList<>();

	private final List<Member> fieldWrites = new ArrayList<>();

	private final List<String> constants = new ArrayList<>();

	private boolean opaque;

	private MethodCode(int access) {
		super(SpringAsmInfo.ASM_VERSION);
		this.opaque = (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) != 0;
	}

	/**
	 * Return a class's own methods, by name and descriptor.
	 */
	static Map<String, MethodCode> readAll(Class<?> type) throws IOException {
		Map<String, MethodCode> methods = new HashMap<>();
		new ClassReader(bytesOf(type)).accept(new ClassVisitor(SpringAsmInfo.ASM_VERSION) {

			@Override
			public MethodVisitor visitMethod(int access, String name, String descriptor, @Nullable String signature,
					String @Nullable [] exceptions) {
				return methods.computeIfAbsent(name + descriptor, (absent) -> new MethodCode(access));
			}

		}, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
		return methods;
	}

	/** Return the code of a method or a constructor, unless its class cannot be read. */
	static @Nullable MethodCode of(Executable executable) {
		try {
			return readAll(executable.getDeclaringClass()).get(signatureOf(executable));
		}
		catch (IOException | RuntimeException ex) {
			return null;
		}
	}

	static String signatureOf(Executable executable) {
		if (executable instanceof Method method) {
			return method.getName() + Type.getMethodDescriptor(method);
		}
		return "<init>" + Type.getConstructorDescriptor((Constructor<?>) executable);
	}

	static byte[] bytesOf(Class<?> type) throws IOException {
		return new ClassPathResource(ClassUtils.getClassFileName(type), type).getContentAsByteArray();
	}

	@Override
	public void visitLdcInsn(Object value) {
		if (value instanceof String text) {
			this.constants.add(text);
		}
	}

	@Override
	public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
		List<Member> accesses = switch (opcode) {
			case Opcodes.GETSTATIC -> this.staticReads;
			case Opcodes.PUTSTATIC -> this.staticWrites;
			case Opcodes.GETFIELD -> this.fieldReads;
			default -> this.fieldWrites;
		};
		accesses.add(new Member(owner, name, descriptor));
	}

	@Override
	public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
		this.calls.add(new Member(owner, name, descriptor));
	}

	/**
	 * A lambda counts as called where it is made.
	 */
	@Override
	public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
		this.opaque |= !bootstrap.getOwner().startsWith("java/lang/");
		for (Object argument : arguments) {
			visitLdcInsn(argument);
			if (argument instanceof Handle handle && handle.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
				this.calls.add(new Member(handle.getOwner(), handle.getName(), handle.getDesc()));
			}
		}
	}

	/**
	 * Return whether the byte code does not tell what the method does.
	 */
	boolean isOpaque() {
		return this.opaque;
	}

	List<Member> calls() {
		return this.calls;
	}

	List<Member> staticReads() {
		return this.staticReads;
	}

	List<Member> staticWrites() {
		return this.staticWrites;
	}

	List<Member> fieldReads() {
		return this.fieldReads;
	}

	List<Member> fieldWrites() {
		return this.fieldWrites;
	}

	List<String> constants() {
		return this.constants;
	}

	record Member(String owner, String name, String descriptor) {

		String ownerName() {
			return this.owner.replace('/', '.');
		}

		Class<?> resolveOwner(Class<?> from) throws ClassNotFoundException {
			return this.owner.startsWith("[") ? Object.class : ClassUtils.forName(ownerName(), from.getClassLoader());
		}

	}

}
