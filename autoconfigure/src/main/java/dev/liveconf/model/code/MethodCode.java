package dev.liveconf.model.code;

import java.io.IOException;
import java.io.InputStream;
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
 * What one method's byte code reaches for outside its own objects.
 */
final class MethodCode extends MethodVisitor {

	private final List<Member> calls = new ArrayList<>();

	private final List<Member> staticReads = new ArrayList<>();

	private final List<Member> staticWrites = new ArrayList<>();

	private final List<Member> fieldReads = new ArrayList<>();

	private final List<Member> fieldWrites = new ArrayList<>();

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
		try (InputStream in = new ClassPathResource(ClassUtils.getClassFileName(type), type).getInputStream()) {
			new ClassReader(in).accept(new ClassVisitor(SpringAsmInfo.ASM_VERSION) {

				@Override
				public MethodVisitor visitMethod(int access, String name, String descriptor, @Nullable String signature,
						String @Nullable [] exceptions) {
					return methods.computeIfAbsent(name + descriptor, (absent) -> new MethodCode(access));
				}

			}, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
		}
		return methods;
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

	record Member(String owner, String name, String descriptor) {

		Class<?> resolveOwner(Class<?> from) throws ClassNotFoundException {
			return this.owner.startsWith("[") ? Object.class
					: ClassUtils.forName(Type.getObjectType(this.owner).getClassName(), from.getClassLoader());
		}

	}

}
