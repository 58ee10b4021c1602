package dev.liveconf.model.code;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.liveconf.core.bean.ApplicationCode;
import dev.liveconf.core.key.KeyNames;
import dev.liveconf.model.type.TypeShape;

import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;

/**
 * Finds the {@link SideEffects} of binding an object or of creating a bean. Shared state
 * is looked for in the application's own code alone, since libraries fill caches all the
 * time. Library code is followed to prove that it is harmless, and when in doubt its
 * effects are unknown.
 */
public final class SideEffectScanner extends CodeWalker {

	private static final Set<Class<?>> CHECKS = Set.of(Assert.class, Errors.class, ValidationUtils.class);

	private final Predicate<Class<?>> own;

	private final Set<Class<?>> boundClasses = new HashSet<>();

	private final SharedFields fields = new SharedFields();

	private final Set<SharedState> jdkState = new HashSet<>();

	private boolean mayRefuse;

	private SideEffectScanner(Class<?> root, ApplicationCode application) {
		this.own = (type) -> !ApplicationCode.isFramework(type)
				&& (application.contains(type) || type.getProtectionDomain() == root.getProtectionDomain());
	}

	public static SideEffects ofBinding(TypeShape shape, ApplicationCode application) {
		SideEffectScanner scanner = new SideEffectScanner(shape.raw(), application);
		try {
			scanner.addBound(shape);
		}
		catch (RuntimeException | LinkageError ex) {
			scanner.markIncomplete();
		}
		return scanner.scan();
	}

	/**
	 * Scan some of the code that creates a bean.
	 * @param beanClass the bean's class
	 * @param executables its constructors and methods, and those of its factory
	 * @param application tells the application's own classes
	 * @return the effects
	 */
	public static SideEffects of(Class<?> beanClass, List<? extends Executable> executables,
			ApplicationCode application) {
		SideEffectScanner scanner = new SideEffectScanner(beanClass, application);
		for (Executable executable : executables) {
			Class<?> declaring = executable.getDeclaringClass();
			scanner.addRoot(declaring.isAssignableFrom(beanClass) ? beanClass : declaring, executable);
		}
		return scanner.scan();
	}

	private SideEffects scan() {
		walk();
		Set<SharedState> shared = new HashSet<>(this.jdkState);
		try {
			shared.addAll(this.fields.toState());
		}
		catch (RuntimeException | LinkageError ex) {
			markIncomplete();
		}
		return new SideEffects(shared, isIncomplete(), this.mayRefuse);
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
			addRoot(type, constructor);
		}
		ReflectionUtils.doWithMethods(type, (method) -> {
			this.mayRefuse |= isConstrained(method);
			addRoot(type, method);
		}, (method) -> !Modifier.isStatic(method.getModifiers()) && !ApplicationCode.isJdk(method.getDeclaringClass())
				&& isCalledByBinding(method, shape));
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

	/**
	 * Bean Validation may not be on the class path.
	 */
	private static boolean isConstrained(Method method) {
		MergedAnnotations annotations = MergedAnnotations.from(method);
		return annotations.isPresent("jakarta.validation.constraints.AssertTrue")
				|| annotations.isPresent("jakarta.validation.constraints.AssertFalse");
	}

	@Override
	boolean follows(Call call) {
		Class<?> owner = call.owner();
		if (HarmlessLibraryCode.isLog(owner) || Errors.class.isAssignableFrom(owner)) {
			return false;
		}
		return !isIncomplete() || this.own.test(owner) || ApplicationCode.isJdk(owner);
	}

	@Override
	void visit(Call call, Class<?> declaring, MethodCode method) throws ReflectiveOperationException {
		if (method.isOpaque() || !method.staticWrites().isEmpty()) {
			markIncomplete();
		}
		for (MethodCode.Member read : method.staticReads()) {
			if (!HarmlessLibraryCode
				.holdsNothingMutable(ReflectionUtils.findField(read.resolveOwner(declaring), read.name()))) {
				markIncomplete();
			}
		}
		boolean own = this.own.test(declaring);
		if (own) {
			this.fields.add(call, declaring, method);
		}
		for (MethodCode.Member called : method.calls()) {
			Class<?> owner = called.resolveOwner(declaring);
			this.mayRefuse |= own && isCheck(owner, called.name());
			if (called.name().equals("<init>")) {
				addCreated(owner);
			}
		}
	}

	private static boolean isCheck(Class<?> owner, String method) {
		return (Throwable.class.isAssignableFrom(owner) && method.equals("<init>")) || CHECKS.contains(owner)
				|| (owner == Objects.class && method.equals("requireNonNull"));
	}

	@Override
	void visitJdk(Class<?> type, String method) {
		if (!HarmlessLibraryCode.isHarmless(type, method)) {
			markIncomplete();
		}
		Stream.of(SharedState.OfJdk.values())
			.filter((state) -> state.isWrittenBy(type, method))
			.forEach(this.jdkState::add);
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
			for (Method method : implemented.getMethods()) {
				if (ApplicationCode.isJdk(implemented) && Modifier.isAbstract(method.getModifiers())) {
					addRoot(type, method);
				}
			}
		}
	}

}
